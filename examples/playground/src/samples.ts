import associativity from './samples/associativity.smt2?raw';
import factoring from './samples/factoring.smt2?raw';
import modes from './samples/modes.smt2?raw';
import tenths from './samples/tenths.smt2?raw';
import underflow from './samples/underflow.smt2?raw';

/** The first line of each script is a comment with its title. */
export const samples = [tenths, associativity, underflow, modes, factoring].map((script) => ({
  title: script.slice(1, script.indexOf('\n')).trim(),
  script,
}));
