import type { Feature } from '@anysmt/solver-host/portable';

/** The narrowest logic with these features. cvc5 chooses its strategy by it. */
export function logicOf(features: readonly Feature[]): string {
  const word = (text: string, ...anyOf: Feature[]) => (anyOf.some((name) => features.includes(name)) ? text : '');
  const numbers = word('I', 'integers', 'strings', 'sequences') + word('R', 'reals');
  const arithmetic = numbers && `${word('N', 'nonlinear') || 'L'}${numbers}A`;
  // Division by zero, and the conversions between integers and bit-vectors, are functions.
  const functions = word('UF', 'functions', 'uninterpretedSorts', 'integers', 'reals', 'strings', 'sequences');
  const others = [
    functions,
    word('BV', 'bitVectors'),
    word('FP', 'floats'),
    word('DT', 'datatypes'),
    word('S', 'strings', 'sequences'),
    arithmetic,
  ];
  return (features.includes('quantifiers') ? '' : 'QF_') + word('A', 'arrays') + (others.join('') || 'UF');
}
