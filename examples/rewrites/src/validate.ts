import type { BuiltInSolver, Float } from 'anysmt';
import { machine, type ProfileName } from 'anysmt/machine';
import type { Rewrite } from './rewrites.js';

/** A counterexample has the bits of the inputs, and those of the two results. */
export type Verdict =
  | { readonly status: 'right' | 'undecided' }
  | { readonly status: 'wrong'; readonly bits: Readonly<Record<'x' | 'y' | 'z' | 'source' | 'target', bigint>> };

/** A rewrite is right if the target can give only what the source may give, bit for bit. */
export async function validate(
  solver: BuiltInSolver,
  rewrite: Rewrite,
  profile: ProfileName,
  format: Float,
): Promise<Verdict> {
  const { constant, fromValue, select } = machine(profile);
  const [x, y, z] = ['x', 'y', 'z'].map((name) => constant(name, format));
  const [source, target] = rewrite({ x, y, z, select, number: (value) => fromValue(format, value) });
  const result = await solver.check({ assume: [target.refines(source).not()] });
  if (result.status !== 'sat') return { status: result.status === 'unsat' ? 'right' : 'undecided' };
  const bitsOf = ({ bits }: typeof x) => result.model.get(bits);
  return {
    status: 'wrong',
    bits: { x: bitsOf(x), y: bitsOf(y), z: bitsOf(z), source: bitsOf(source), target: bitsOf(target) },
  };
}
