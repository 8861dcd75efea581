import type { Axis } from './axis.js';
import type { Landscape } from './landscape.js';
import type { Random } from './random.js';

type Sampler = (axis: Axis) => number;

/** Chooses one way of drawing starting points, since no distribution suits every query. */
export function startingPoints({ axes, literals }: Landscape, random: Random): () => Float64Array {
  const octaves = random.pick([0.1, 1, 1, 4, 16]);
  const sign = random.pick([() => 1, () => 1, () => random.sign(), () => random.sign(), () => -1]);
  const nearOne = () => sign() * 2 ** (octaves * (2 * random.next() - 1));
  const ordinary: Sampler = (axis) => axis.within(random.next()) ?? axis.fit(nearOne());
  const anywhere: Sampler = (axis) => axis.any(random);
  const special: Sampler = (axis) => axis.special(random);
  const literal: Sampler = (axis) => axis.fit(random.pick(literals) ?? 0);
  const mixed: Sampler = (axis) => random.pick([ordinary, anywhere, special, literal])(axis);
  const sample = random.pick([ordinary, ordinary, ordinary, (axis: Axis) => axis.fit(nearOne()), anywhere, mixed]);
  return () => Float64Array.from(axes, sample);
}
