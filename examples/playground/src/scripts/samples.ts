import associativity from '../samples/associativity.smt2?raw';
import bound from '../samples/bound.smt2?raw';
import datatypes from '../samples/datatypes.smt2?raw';
import factoring from '../samples/factoring.smt2?raw';
import modes from '../samples/modes.smt2?raw';
import optimum from '../samples/optimum.smt2?raw';
import quantifiers from '../samples/quantifiers.smt2?raw';
import strings from '../samples/strings.smt2?raw';
import tenths from '../samples/tenths.smt2?raw';
import underflow from '../samples/underflow.smt2?raw';

const scripts = { tenths, associativity, underflow, modes, bound, datatypes, strings, quantifiers, optimum, factoring };

/** The first line of each script is a comment with its title. */
export const samples = Object.entries(scripts).map(([name, text]) => ({
  id: `sample:${name}`,
  title: text.slice(1, text.indexOf('\n')).trim(),
  text,
}));

/** Samples that a solver takes, but is slow on. One that a solver does not take is explained when it is run. */
const caveats = [
  {
    text: associativity,
    solver: 'cvc5',
    caveat:
      'cvc5 can take half a minute or more on this sample, since it is slow on the circuits of floats. Bitwuzla is quick.',
  },
  {
    text: bound,
    solver: 'z3',
    caveat: 'Z3 can take minutes on this sample with its own circuits for floats. With fp2bv’s circuits it is quick.',
  },
];

export const caveatFor = (text: string, solver: string): string | undefined =>
  caveats.find((each) => each.text === text && each.solver === solver)?.caveat;
