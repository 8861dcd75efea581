// What the compiler knows of a datatype: the declaration that it was made from.

import type { Sort, SortOfKind } from '../../sorts/sort.js';
import type { Operand } from '../../values/coerce.js';
import type { Value } from '../../values/value.js';
import type { ArrayOf } from '../arrays/sorts.js';
import type { With } from '../extensions.js';
import type { SeqOf } from '../sequences/sorts.js';

/** A datatype of the same declaration: by its name, or as the elements of a sequence or of an array. */
export type Relative<Name> = Name | { readonly seqOf: Name } | { readonly arrayOf: Name; readonly index: Sort };

/** The fields of a record or a variant. A string names a datatype of the same declaration, such as this one. */
export interface Fields {
  readonly [field: string]: Sort | Relative<string>;
}

/** The variants of a tagged union. */
export interface Variants {
  readonly [variant: string]: Fields;
}

/** Datatypes that may refer to each other, by name. */
export interface Family {
  readonly [datatype: string]: Variants;
}

/** How values look: an object of fields, the name of a variant, or an object whose `kind` names the variant. */
export type DatatypeForm = 'record' | 'enum' | 'union';

/** One way to make a value of a datatype. */
export interface Variant {
  readonly name: string;
  readonly fields: readonly { readonly name: string; readonly sort: Sort }[];
}

/** A record, an enumeration or a tagged union. */
export interface Datatype extends SortOfKind<'Datatype'> {
  readonly name: string;
  readonly form: DatatypeForm;
  /** A record has one, with the record's own name. */
  readonly variants: readonly Variant[];
  /** The datatypes that it contains and that contain it, itself among them; none unless it is recursive. */
  readonly cycle: readonly Datatype[];
  /** Only for the compiler, and not there at run time: what can be written for a term of it. */
  readonly '~operand'?: object | string;
}

/** A datatype whose declaration the compiler has seen. */
export interface Declared<Name extends string, Group extends Family, Form extends DatatypeForm> extends Datatype {
  readonly name: Name;
  readonly form: Form;
  /** Only for the compiler: it is not there at run time. */
  readonly '~types': {
    readonly variants: {
      readonly [V in keyof Group[Name]]: { readonly [F in keyof Group[Name][V]]: FieldSort<Group, Group[Name][V][F]> };
    };
    readonly value: Written<Name, Group, Form, 'value'>;
  };
  readonly '~operand'?: Extract<Written<Name, Group, Form, 'operand'>, object | string>;
}

/** Every program loads these declarations, also one whose `Sort` lacks datatypes. */
type Element<Name extends string, Group extends Family> = With<'datatypes', Declared<Name, Group, 'union'>>;

/** The sort that a field's declaration stands for. */
type FieldSort<Group extends Family, Field> = Field extends string
  ? Declared<Field, Group, 'union'>
  : Field extends { readonly seqOf: infer Name extends string }
    ? SeqOf<Element<Name, Group>>
    : Field extends { readonly arrayOf: infer Name extends string; readonly index: infer Index extends Sort }
      ? ArrayOf<Index, Element<Name, Group>>
      : Extract<Field, Sort>;

type Content<S, What> = S extends Sort ? (What extends 'value' ? Value<S> : Operand<S>) : never;

type Filled<Group extends Family, Own, What> = { readonly [F in keyof Own]: Content<FieldSort<Group, Own[F]>, What> };

/** A value or, with `'operand'`, the same with terms and JavaScript values in its fields. */
type Written<Name extends string, Group extends Family, Form, What> = Form extends 'enum'
  ? keyof Group[Name]
  : Form extends 'record'
    ? Filled<Group, Group[Name][Name], What>
    : { [V in keyof Group[Name]]: { readonly kind: V } & Filled<Group, Group[Name][V], What> }[keyof Group[Name]];

/** The sorts of the fields of each variant. */
export type VariantsOf<S> = S extends { readonly '~types': { readonly variants: infer Own } }
  ? Own
  : Record<string, Record<string, Sort>>;

/** The values of a datatype. One that is only known at run time has none, so that `Value` stays a union that code can narrow. */
export type DatatypeValue<S> = S extends { readonly '~types': { readonly value: infer Own } } ? Own : never;

/** What can be written for a term of a datatype. */
export type DatatypeOperand<S> = NonNullable<(S & Datatype)['~operand']>;
