// Runs a module's top level, and one of its exports on arbitrary inputs.
import { Bool, constant, Float64 } from 'anysmt';
import { Refusal } from '../syntax/refusal.js';
import type { InputType, Program } from '../syntax/tree.js';
import { Exhausted, type Limits, Machine, type Step, type Stop } from './machine.js';
import { cellOf, newArray, openScope } from './memory.js';
import { fromDouble } from './numbers.js';
import { type Snapshot, snapshot } from './snapshot.js';
import { call, executeIn, type Frame } from './statements.js';
import { type Cell, type Closure, choose, only, truth, UNDEFINED, type Value } from './values.js';

/** All the ways in which a call can go, up to a bound. */
export interface Run {
  readonly inputs: readonly Snapshot[];
  readonly steps: readonly Step[];
  /** An input gets to at most one of them. */
  readonly stops: readonly Stop[];
  /** What the call returns, for inputs that get to none. */
  readonly result: Snapshot;
}

function withinStack<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const overflowed = error instanceof RangeError && error.message.includes('call stack');
    throw overflowed ? new Exhausted('the calls are nested too deeply') : error;
  }
}

function load(program: Program, limits: Limits): { frame: Frame; entries: Map<string, Closure> } {
  const machine = new Machine(limits);
  const frame = { machine, scope: openScope(machine, program.body.variables, undefined), active: [], result: {} };
  withinStack(() => executeIn(program.body, frame));
  const entries = new Map<string, Closure>();
  for (const [name, variable] of program.exports) {
    // The top level has no inputs, so each value has one case.
    const [{ is }] = machine.read(cellOf(variable, frame.scope));
    if (is.kind === 'function') entries.set(name, is);
  }
  return { frame, entries };
}

function inputTypesOf(program: Program, name: string, { definition }: Closure): InputType[] {
  return definition.parameters.map(({ type, target: { site } }) => {
    if (type) return type;
    const parameter = program.source.slice(site.start, site.end);
    const rule = 'it must be declared as number, boolean or a tuple of those';
    throw new Refusal(`the parameter '${parameter}' of ${name} is outside the subset: ${rule}`, site.line);
  });
}

/** The names of the exported functions; nothing if the top level does not run to its end. */
export function entryPoints(program: Program, limits: Limits): string[] | undefined {
  const { frame, entries } = load(program, limits);
  if (!frame.machine.isLive) return undefined;
  for (const [name, closure] of entries) inputTypesOf(program, name, closure);
  return [...entries.keys()];
}

function arbitraryInputs(machine: Machine, types: readonly InputType[]): Value[] {
  const arrays: (readonly Cell[])[] = [];
  const arbitrary = (type: InputType, name: string): Value => {
    switch (type.kind) {
      case 'number':
        return only(fromDouble(constant(name, Float64)));
      case 'boolean':
        return truth(constant(name, Bool));
      case 'optional':
        return choose(constant(`${name} is given`, Bool), arbitrary(type.type, name), UNDEFINED);
      case 'tuple': {
        const array = newArray(
          machine,
          type.elements.map((element, i) => arbitrary(element, `${name}[${i}]`)),
        );
        if (array[0].is.kind === 'array') arrays.push(array[0].is.cells);
        return array;
      }
    }
  };
  const inputs = types.map((type, i) => arbitrary(type, `input${i}`));
  if (arrays.length > 1) {
    for (const cell of arrays.flat())
      cell.sealed = 'a write to one of several array parameters, which may be one array,';
  }
  return inputs;
}

/** Runs the top level and then, if there is one, the export `entry`. */
export function run(program: Program, entry: string | undefined, limits: Limits): Run {
  const { frame, entries } = load(program, limits);
  const { machine } = frame;
  const { steps, stops } = machine;
  const closure = entry === undefined ? undefined : entries.get(entry);
  if (entry === undefined || !closure) return { inputs: [], steps, stops, result: () => undefined };

  // One call is all that is verified, which stands for every call only if none leaves a trace.
  machine.sealAll('a change to the state of the module');
  steps.length = 0;
  const args = arbitraryInputs(machine, inputTypesOf(program, entry, closure));
  const inputs = args.map((arg) => snapshot(arg, machine, { elements: Infinity }));
  const result = withinStack(() => call(only(closure), args, closure.definition.site, frame));
  return { inputs, steps, stops, result: snapshot(result, machine) };
}
