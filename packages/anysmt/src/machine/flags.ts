import { type Bool, type Exceptions, or, type Term } from '@anysmt/smt-core';

/** The exception flags that one operation raises. */
export interface Flags extends Exceptions {
  /** x86's DE, for a subnormal operand that is used, and AArch64's IDC, for one that is flushed. The others have none. */
  readonly denormal: Term<Bool>;
}

/** A result that is no float, with the flags of the operation that gave it. */
export interface Flagged<Result> {
  readonly value: Result;
  readonly flags: Flags;
}

export const NEVER = or();

export const NO_FLAGS: Flags = {
  invalid: NEVER,
  divisionByZero: NEVER,
  overflow: NEVER,
  underflow: NEVER,
  inexact: NEVER,
  denormal: NEVER,
};

export const flagged = <Result>(value: Result, flagsOf: () => Flags): Flagged<Result> => ({
  value,
  get flags() {
    return flagsOf();
  },
});
