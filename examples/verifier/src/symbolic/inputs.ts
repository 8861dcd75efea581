// Arguments that stand for all values of their types.
import { and, Bool, constant, Float32, Float64, type Term } from 'anysmt';
import type { InputType } from '../syntax/tree.js';
import type { Argument } from './aliases.js';
import { isBelow, newArray } from './arrays.js';
import * as integers from './integers.js';
import type { Machine } from './machine.js';
import { type Double, fromDouble, fromInteger, isZero, type Num } from './numbers.js';
import { fieldOf, newObject } from './objects.js';
import type { Formula } from './path.js';
import { typedArrays } from './typed-arrays.js';
import {
  ABSENT,
  ANY_TEXT,
  type Cell,
  type Container,
  choose,
  fromPrimitive,
  only,
  select,
  truth,
  UNDEFINED,
  type Value,
} from './values.js';

/** What the inputs of a run range over. */
export interface Domain {
  /** The most elements of an array. */
  readonly length: number;
  /** By name, the numbers that matter only where they are integers within these bounds. */
  readonly integers?: ReadonlyMap<string, integers.Bounds>;
}

/** A number among the inputs. */
export interface NumberInput {
  readonly name: string;
  readonly number: Num;
  /** Whether it is a part of the arguments, and not beyond the end of an array or in another member of a union. */
  readonly isGiven: Formula;
  /** Its constant, where it may be any double. */
  readonly symbol?: Double;
  /** Whether it goes to the entry point. The names of later inputs depend on the bound. */
  readonly isFirstCall?: boolean;
}

/** Where a value stands within the arguments. */
interface Place {
  readonly name: string;
  readonly isGiven: Formula;
  /** The member that it belongs to, of each union around it. */
  readonly members: ReadonlyMap<string, number>;
}

const canBeMade = ({ kind }: InputType): boolean => kind !== 'unknown' && kind !== 'function';
export const isReadable = (type: InputType): boolean =>
  type.kind === 'union' ? type.members.every(canBeMade) : canBeMade(type);

/** Makes the inputs of one run. */
export class Inputs {
  readonly numbers: NumberInput[] = [];
  readonly lengths: integers.Integer[] = [];
  /** Each holds where a value is the plainest of its kind: false, left out, or the first of a union. */
  readonly plain: Formula[] = [];
  /** Those among the last call's arguments. */
  containers: Argument[] = [];
  #calls = 0;

  constructor(
    private readonly machine: Machine,
    private readonly domain: Domain,
  ) {}

  /** The arguments of one call. */
  arguments(types: readonly InputType[]): Value[] {
    const suffix = ++this.#calls > 1 ? ` of call ${this.#calls}` : '';
    this.containers = [];
    const isGiven = and();
    return types.map((type, i) => this.#value(type, { name: `input${i}${suffix}`, isGiven, members: new Map() }));
  }

  #value(type: InputType, place: Place): Value {
    const { name } = place;
    switch (type.kind) {
      case 'number':
        return this.#number(place, this.domain.integers?.get(name), true);
      case 'boolean':
        return truth(this.#flag(name));
      case 'string':
        return ANY_TEXT;
      case 'literal':
        return fromPrimitive(type.value);
      case 'union':
        return this.#union(type.members, place);
      case 'tuple':
        return this.#array(type.elements, place, integers.exactly(type.elements.length));
      case 'array':
        return this.#array(Array(this.domain.length).fill(type.element), place, this.#length(name));
      case 'typedArray':
        return this.#array(Array(this.domain.length).fill({ kind: 'number' }), place, this.#length(name), type.name);
      case 'object':
        return this.#object(type, place);
      default:
        return UNDEFINED;
    }
  }

  #flag(name: string): Term<Bool> {
    const flag = constant(name, Bool);
    this.plain.push(flag.not());
    return flag;
  }

  #integer(name: string, bounds: integers.Bounds): integers.Integer {
    const [integer, isWithin] = integers.unknownInteger(name, bounds);
    this.machine.assume(isWithin);
    return integer;
  }

  #length(name: string): integers.Integer {
    const length = this.#integer(`${name}.length`, { least: 0n, most: BigInt(this.domain.length) });
    this.lengths.push(length);
    return length;
  }

  #number({ name, isGiven }: Place, bounds: integers.Bounds | undefined, hasMinusZero: boolean): Value {
    const whole = bounds && fromInteger(this.#integer(name, bounds));
    const symbol = whole ? undefined : constant(name, Float64);
    const number = whole
      ? fromInteger(whole.integer, and(hasMinusZero, isZero(whole), constant(`${name} is -0`, Bool)))
      : fromDouble(symbol as Double);
    this.numbers.push({ name, number, isGiven, symbol, isFirstCall: this.#calls === 1 });
    return only(number);
  }

  #element(typed: string, place: Place): Value {
    if (typed !== 'Float32Array') {
      const { bounds } = typedArrays.get(typed) ?? {};
      return this.#number(place, bounds ?? this.domain.integers?.get(place.name), !bounds);
    }
    const number = fromDouble(constant(place.name, Float32).toFloat(Float64));
    this.numbers.push({ ...place, number });
    return only(number);
  }

  #union(members: readonly InputType[], place: Place): Value {
    // The first member whose switch is on is given, or else the last. Booleans suit every solver, and can be certified.
    const switches = members.map((_, i) =>
      i < members.length - 1 ? constant(`${place.name} is member ${i}`, Bool) : and(),
    );
    const isGiven = switches.map((on, i) => and(on, ...switches.slice(0, i).map((earlier) => earlier.not())));
    const emptiest = members.findIndex((member) => member.kind === 'literal' && member.value === undefined);
    this.plain.push(isGiven[Math.max(emptiest, 0)]);
    const cases = members.map((member, i) => {
      const when = isGiven[i];
      const own = {
        name: `${place.name}|${i}`,
        isGiven: place.isGiven.and(when),
        members: new Map([...place.members, [place.name, i]]),
      };
      return [when, this.#value(member, own)] as const;
    });
    return select(cases);
  }

  /** Whoever reads a value of a type that is not understood is refused. */
  #mark(cell: Cell, type: InputType): void {
    if (!isReadable(type)) cell.unknown = { what: 'a part of a parameter that has such a type' };
  }

  #array(types: readonly InputType[], place: Place, length: integers.Integer, typed?: string): Value {
    const elements = types.map((type, i) => {
      const own = { ...place, name: `${place.name}[${i}]`, isGiven: place.isGiven.and(isBelow(i, length)) };
      return typed ? this.#element(typed, own) : this.#value(type, own);
    });
    const array = newArray(this.machine, elements, length, typed);
    for (const [i, type] of types.entries()) this.#mark(array.cells[i], type);
    return this.#given(array, place);
  }

  #object({ fields }: Extract<InputType, { kind: 'object' }>, place: Place): Value {
    const object = newObject(this.machine);
    for (const [key, { type, isOptional }] of fields) {
      const name = `${place.name}.${JSON.stringify(key)}`;
      // A field that is there and `undefined` overrides a default when it is spread, and a missing one does not.
      const [isThere, isDefined] = isOptional
        ? [this.#flag(`${name} is there`), constant(`${name} is defined`, Bool)]
        : [and(), and()];
      const value = this.#value(type, { ...place, name, isGiven: and(place.isGiven, isThere, isDefined) });
      const cell = fieldOf(object, key);
      this.machine.write(cell, choose(isThere, choose(isDefined, value, UNDEFINED), ABSENT));
      this.#mark(cell, type);
    }
    const required = [...fields].flatMap(([key, { isOptional }]) => (isOptional ? [] : [key]));
    return this.#given(object, place, required);
  }

  #given(container: Container, { members }: Place, required: readonly string[] = []): Value {
    container.anchor.origin = 'input';
    this.containers.push({ container, required, members });
    return only(container);
  }
}
