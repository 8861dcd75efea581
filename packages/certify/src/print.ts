import { addAllLemmas, aiger, Blaster, dimacs, type Wires } from '@anysmt/bitblast';
import { PlainLowering } from '@anysmt/fp2bv/internal';
import { Substitution } from '@anysmt/proof-check';
import type { Term } from '@anysmt/smt-core';
import { subterms } from '@anysmt/smt-core/backend';
import { atOnce, encode, substituted } from './check/encoding.js';

export type CircuitFormat = 'dimacs' | 'aiger';

/** JSON leaves a few ends of lines as they are, and a name must stay on its line. */
const quoted = (name: string) =>
  JSON.stringify(name).replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Clauses or a circuit with one output, which can be satisfied exactly if the formulas can. The bits of the constants are named. */
export function printCircuit(formulas: readonly Term[], format: CircuitFormat): Uint8Array[] {
  const [blaster, lowering] = [new Blaster(false), new PlainLowering()];
  const folded = atOnce(substituted(formulas, new Substitution(formulas), []));
  atOnce(encode(folded, blaster, lowering));
  addAllLemmas(blaster);
  const { aig, cnf, required } = blaster;
  const constants = subterms(folded).filter(
    ({ op, sort }) => op === 'const' && sort.kind !== 'Array' && sort.kind !== 'Function',
  );
  const bits = constants.map(
    (each) => [quoted(each.name as string), blaster.blast(lowering.symbolFor(each)) as Wires] as const,
  );
  if (format === 'aiger') {
    const names = bits.flatMap(([name, wires]) => wires.map((wire, place) => [wire, `${name}[${place}]`] as const));
    return aiger(aig, aig.all(required), new Map(names));
  }
  const comments = bits.map(([name, wires]) => `${name} ${wires.map((wire) => cnf.literalOf(wire)).join(' ')}`);
  return dimacs(cnf, [cnf.take()], comments);
}
