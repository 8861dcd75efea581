import { and } from 'anysmt';
import type { Block, Definition, Site, Statement } from '../syntax/tree.js';
import { bind, evaluate } from './expressions.js';
import type { Machine } from './machine.js';
import { cellOf, closeScope, elementReference, lengthOf, openScope } from './memory.js';
import { binaryOperators } from './operators.js';
import {
  type Cell,
  type Closure,
  fromPrimitive,
  isTruthy,
  isUndefined,
  only,
  type Scope,
  UNDEFINED,
  type Value,
  where,
} from './values.js';

/** Where in a run a statement stands. */
export interface Frame {
  readonly machine: Machine;
  readonly scope: Scope;
  /** The functions that have been called and have not returned. */
  readonly active: readonly Definition[];
  /** Takes the value of a `return`. */
  readonly result: Cell;
}

type Loop<Kind = 'loop' | 'forOf'> = Extract<Statement, { kind: Kind }>;

const RETURN = Symbol('return');
const LOOP_END = Symbol('end of the loop');

function invoke(closure: Closure, args: readonly Value[], site: Site, caller: Frame): Value {
  const { machine, active } = caller;
  const { definition } = closure;
  machine.tick();
  if (active.filter((running) => running === definition).length > machine.limits.unwind) {
    machine.stop(and(), site, { kind: 'bound', what: 'the recursion' });
    return UNDEFINED;
  }
  const scope = openScope(machine, definition.variables, closure.scope);
  const frame = { machine, scope, active: [...active, definition], result: machine.allocate(UNDEFINED) };
  if (definition.self) machine.write(cellOf(definition.self, scope), only(closure));
  for (const [i, { target, fallback }] of definition.parameters.entries()) {
    const given = () => args[i] ?? UNDEFINED;
    const orFallback = fallback && (() => machine.branch(isUndefined(given()), () => evaluate(fallback, frame), given));
    bind(target, orFallback ?? given, frame, true);
  }
  const body = openScope(machine, definition.body.variables, scope);
  machine.labelled(RETURN, () => executeIn(definition.body, { ...frame, scope: body }));
  const result = machine.read(frame.result);
  machine.free(frame.result);
  closeScope(machine, body);
  closeScope(machine, scope);
  return result;
}

export function call(callee: Value, args: readonly Value[], site: Site, frame: Frame): Value {
  const { machine } = frame;
  const isNoFunction = where(callee, ({ kind }) => kind !== 'function');
  machine.fail(isNoFunction, site, 'what is called is not a function');
  const closures = callee.flatMap(({ when, is }) => (is.kind === 'function' ? [{ when, closure: is }] : []));
  const callFrom = (i: number): Value => {
    const callThis = () => invoke(closures[i].closure, args, site, frame);
    return i === closures.length - 1 ? callThis() : machine.branch(closures[i].when, callThis, () => callFrom(i + 1));
  };
  return machine.isLive && closures.length > 0 ? callFrom(0) : UNDEFINED;
}

/** Runs a block whose scope is already open. */
export function executeIn({ hoisted, body }: Block, frame: Frame): void {
  const { machine, scope } = frame;
  for (const [variable, definition] of hoisted) {
    machine.write(cellOf(variable, scope), only({ kind: 'function', definition, scope }));
  }
  for (const statement of body) execute(statement, frame);
}

/** Runs a loop's iterations until no path is left in it. Those that would go past the bound end there. */
function unwind(
  loop: Loop,
  machine: Machine,
  goesOn: (count: number) => Value,
  iterate: (count: number) => void,
): void {
  machine.labelled(LOOP_END, () => {
    for (let count = 0; machine.isLive; count++) {
      machine.tick();
      machine.jump(LOOP_END, isTruthy(goesOn(count)).not());
      if (count === machine.limits.unwind) machine.stop(and(), loop.site, { kind: 'bound', what: 'the loop' });
      else iterate(count);
    }
  });
}

function executeLoop(loop: Loop<'loop'>, outer: Frame): void {
  const { machine } = outer;
  let frame = { ...outer, scope: openScope(machine, loop.variables, outer.scope) };
  // Each iteration has its own copy of the head's variables, which only a closure can tell.
  const renewVariables = () => {
    if (!loop.variables.some(({ isCaptured }) => isCaptured)) return;
    const cells = [...frame.scope.cells].map(([name, cell]) => [name, machine.allocate(machine.read(cell))] as const);
    frame = { ...outer, scope: { cells: new Map(cells), outer: outer.scope } };
  };
  execute(loop.start, frame);
  renewVariables();
  unwind(
    loop,
    machine,
    (count) => (count > 0 || loop.testsFirst ? evaluate(loop.test, frame) : fromPrimitive(true)),
    () => {
      machine.labelled(loop.next, () => execute(loop.body, frame));
      renewVariables();
      if (loop.update) evaluate(loop.update, frame);
    },
  );
  closeScope(machine, frame.scope);
}

function executeForOf(loop: Loop<'forOf'>, outer: Frame): void {
  const { machine } = outer;
  const at = { machine, site: loop.array.site };
  const newFrame = () => ({ ...outer, scope: openScope(machine, loop.variables, outer.scope) });
  const array = evaluate(loop.array, newFrame());
  const length = lengthOf(at, array);
  unwind(
    loop,
    machine,
    (count) => binaryOperators['<'](at, fromPrimitive(count), length),
    (count) => {
      const frame = newFrame();
      bind(loop.target, elementReference(at, array, fromPrimitive(count)).get, frame, true);
      machine.labelled(loop.next, () => execute(loop.body, frame));
      closeScope(machine, frame.scope);
    },
  );
}

function execute(node: Statement, frame: Frame): void {
  const { machine } = frame;
  if (!machine.isLive) return;
  const later = (statement: Statement) => () => {
    execute(statement, frame);
    return UNDEFINED;
  };

  switch (node.kind) {
    case 'block': {
      const scope = openScope(machine, node.variables, frame.scope);
      executeIn(node, { ...frame, scope });
      closeScope(machine, scope);
      break;
    }
    case 'evaluate':
      evaluate(node.expression, frame);
      break;
    case 'declare':
      bind(node.target, () => evaluate(node.value, frame), frame, true);
      break;
    case 'if':
      machine.branch(isTruthy(evaluate(node.test, frame)), later(node.whenTrue), later(node.whenFalse));
      break;
    case 'loop':
      executeLoop(node, frame);
      break;
    case 'forOf':
      executeForOf(node, frame);
      break;
    case 'labelled':
      machine.labelled(node.end, later(node.body));
      break;
    case 'jump':
      machine.jump(node.label);
      break;
    case 'return':
      machine.write(frame.result, evaluate(node.value, frame));
      machine.jump(RETURN);
      break;
    case 'throw':
      evaluate(node.message, frame);
      machine.fail(and(), node.site, 'the throw is reached');
      break;
    default:
      node satisfies never;
  }
}
