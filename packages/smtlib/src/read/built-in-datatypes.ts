// The datatypes that a script need not declare: Z3's lists, and cvc5's tuples.
import type { Sort } from '@anysmt/smt-core';
import type { Member, Template } from './datatypes.js';
import type { Instances } from './instances.js';

export class BuiltInDatatypes {
  readonly #tuples = new Map<number, Template>();
  /** Their names are common, so they mean nothing until the script has mentioned `List`. */
  #listMembers: ReadonlyMap<string, Member> | undefined;

  constructor(private readonly instances: Instances) {}

  get list(): Template {
    this.#listMembers ??= this.#declareList();
    return (this.#listMembers.get('nil') as Member).template;
  }

  tuple(arity: number): Template {
    if (!this.#tuples.has(arity)) {
      const fields = Array.from({ length: arity }, (_, i) => ({ name: `tuple.select.${i}`, sort: this.#parameter(i) }));
      this.#tuples.set(arity, {
        name: arity > 0 ? 'Tuple' : 'UnitTuple',
        arity,
        constructors: [{ name: arity > 0 ? 'tuple' : 'tuple.unit', fields }],
      });
    }
    return this.#tuples.get(arity) as Template;
  }

  /** The constructor of tuples of this length or, with a position, their selector. */
  tupleMember(arity: number, position?: number): Member {
    return {
      role: position === undefined ? 'constructor' : 'selector',
      template: this.tuple(arity),
      variant: 0,
      position: position ?? 0,
    };
  }

  memberNamed(name: string): Member | undefined {
    return name === 'tuple.unit' ? this.tupleMember(0) : this.#listMembers?.get(name);
  }

  #parameter(position: number): Sort {
    return this.instances.opaque({ head: position, args: [] });
  }

  #declareList(): Map<string, Member> {
    const template: Template = { name: 'List', arity: 1, constructors: [{ name: 'nil', fields: [] }] };
    const element = this.#parameter(0);
    const tail = this.instances.opaque({ head: template, args: [element] });
    template.constructors.push({
      name: 'insert',
      fields: [
        { name: 'head', sort: element },
        { name: 'tail', sort: tail },
      ],
    });
    return new Map([
      ['nil', { role: 'constructor', template, variant: 0, position: 0 }],
      ['insert', { role: 'constructor', template, variant: 1, position: 0 }],
      ['head', { role: 'selector', template, variant: 1, position: 0 }],
      ['tail', { role: 'selector', template, variant: 1, position: 1 }],
    ]);
  }
}
