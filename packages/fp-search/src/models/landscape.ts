import type { Axis } from './axis.js';

/** A query as a function from points to distances, which are all zero at a model. */
export interface Landscape {
  readonly axes: Axis[];
  /** The current point; change it through `move`. */
  readonly point: Float64Array;
  /** For each assertion, the shallowest first, as of the last `measure`. */
  readonly distances: Float64Array;
  /** Whether distances count the floats between two values, or take their difference. */
  metric: 'count' | 'difference';
  /** The query's numeric literals. */
  readonly literals: number[];
  move(axis: number, value: number): void;
  measure(): void;
  /** The axes that an assertion depends on, the most direct first, and the current values of some of its subterms. */
  surroundings(assertion: number): { axes: number[]; value(share: number): number };
}

export function moveTo(landscape: Landscape, point: Float64Array): void {
  for (let axis = 0; axis < point.length; axis++) landscape.move(axis, point[axis]);
}

export function totalDistance(landscape: Landscape): number {
  landscape.measure();
  let total = 0;
  for (let index = 0; index < landscape.distances.length; index++) total += landscape.distances[index];
  return total;
}
