import type { Model } from 'anysmt';
import type { Machine } from './machine.js';
import type { Typed, Value } from './values.js';

/** A value of one run. A string stands for what is not shown. */
export type Concrete = number | boolean | undefined | string | Concrete[];

/** A value as it was at one moment, for whichever inputs a model picks. */
export type Snapshot = (model: Pick<Model, 'get'>) => Concrete;

function snapshotOfTyped(typed: Typed, machine: Machine, room: Room): Snapshot {
  switch (typed.kind) {
    case 'number':
      return (model) => model.get(typed.double).toNumber();
    case 'boolean':
      return (model) => model.get(typed.holds);
    case 'function':
      return () => '(a function)';
    case 'array': {
      room.elements -= typed.cells.length;
      if (room.elements < 0) return () => `(an array of ${typed.cells.length})`;
      const elements = typed.cells.map((cell) => snapshot(machine.read(cell), machine, room));
      return (model) => elements.map((element) => element(model));
    }
    default:
      return () => undefined;
  }
}

/** How many elements of arrays may still be copied. An array can be long, or contain itself. */
interface Room {
  elements: number;
}

export function snapshot(value: Value, machine: Machine, room: Room = { elements: 32 }): Snapshot {
  const cases = value.map(({ when, is }) => ({ when, read: snapshotOfTyped(is, machine, room) }));
  return (model) => cases.find(({ when }) => model.get(when))?.read(model);
}

/** As JavaScript source that gives exactly this value. */
export function spell(value: Concrete): string {
  if (Array.isArray(value)) return `[${value.map(spell).join(', ')}]`;
  return Object.is(value, -0) ? '-0' : String(value);
}
