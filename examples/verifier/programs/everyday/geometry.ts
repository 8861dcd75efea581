import assert from 'node:assert';
import { assume, between } from './assume.js';

interface Point {
  x: number;
  y: number;
}

interface Rect extends Point {
  width: number;
  height: number;
}

type Shape =
  | { kind: 'circle'; radius: number }
  | { kind: 'rectangle'; width: number; height: number }
  | { kind: 'triangle'; base: number; height: number };

const isOnScreen = ({ x, y }: Point) => between(x, -1e6, 1e6) && between(y, -1e6, 1e6);

export function distance(a: Point, b: Point): number {
  assume(isOnScreen(a) && isOnScreen(b));
  const length = Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
  assert(length >= 0);
  return length;
}

export function area(shape: Shape): number {
  let result: number;
  switch (shape.kind) {
    case 'circle':
      assume(between(shape.radius, 0, 1e6));
      result = Math.PI * shape.radius * shape.radius;
      break;
    case 'rectangle':
      assume(between(shape.width, 0, 1e6) && between(shape.height, 0, 1e6));
      result = shape.width * shape.height;
      break;
    case 'triangle':
      assume(between(shape.base, 0, 1e6) && between(shape.height, 0, 1e6));
      result = (shape.base * shape.height) / 2;
      break;
  }
  assert(result >= 0 && Number.isFinite(result));
  return result;
}

export function intersection(a: Rect, b: Rect): Rect | null {
  assume(isOnScreen(a) && isOnScreen(b));
  assume([a.width, a.height, b.width, b.height].every((size) => between(size, 0, 1e6)));
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  if (width <= 0 || height <= 0) return null;
  assert(width <= a.width && width <= b.width);
  return { x, y, width, height };
}

export function normaliseDegrees(angle: number): number {
  if (!Number.isFinite(angle)) throw new RangeError('the angle must be finite');
  const turned = angle % 360;
  const result = turned < 0 ? turned + 360 : turned;
  assert(result >= 0 && result < 360);
  return result;
}

export function onCircle(centre: Point, radius: number, angle: number): Point {
  assume(isOnScreen(centre) && between(radius, 0, 1000) && Number.isFinite(angle));
  const point = { x: centre.x + radius * Math.cos(angle), y: centre.y + radius * Math.sin(angle) };
  assert(Number.isFinite(point.x) && Number.isFinite(point.y));
  return point;
}
