import type { Fault } from './fault.js';

/** A fault in code that reasons about bounds, with the test files that are to catch it, which are named as `file` is. */
export interface ProverFault extends Fault {
  readonly tests: readonly string[];
}

type Entry = readonly [name: string, file: string, from: string, to: string];

const faults = (inPackage: Fault['inPackage'], entries: readonly Entry[]): Fault[] =>
  entries.map(([name, file, from, to]) => ({ name, inPackage, file, from, to }));

const caughtBy = (tests: readonly string[], list: readonly Fault[]): ProverFault[] =>
  list.map((fault) => ({ ...fault, tests }));

export const circuitFaults = faults('fp2bv', [
  [
    'the sticky bit of an addend is lost',
    'circuit/shifters.ts',
    'return [shifted, sticky];',
    'return [shifted, FALSE];',
  ],
  ['a tie goes to odd', 'circuit/round.ts', 'or(sticky, odd)', 'or(sticky, not(odd))'],
  ['a sum that cancels is -0 in the wrong mode', 'operations/add.ts', 'subtracts), mode.RTN,', 'subtracts), mode.RTZ,'],
]);

const intervalFaults = faults('fp-search', [
  ['intervals: the round-off is quartered', 'fp-analysis:errors/bounds.ts', '? 0.5 : 1;', '? 0.125 : 0.25;'],
  [
    'intervals: equal floats fail fp.leq',
    'fp-analysis:intervals/transfer.ts',
    '(a, b) => a.low <= b.high,',
    '(a, b) => a.low < b.high,',
  ],
  [
    'intervals: an unknown mode never rounds up',
    'fp-analysis:intervals/transfer.ts',
    "roundedIn(name, format, 'RTP')",
    "roundedIn(name, format, 'RNE')",
  ],
  [
    'intervals: shaving takes one float too many',
    'fp-analysis:intervals/shave.ts',
    'grid.step(refuted, direction)',
    'grid.step(refuted, 2 * direction)',
  ],
  [
    'intervals: the curvature of a product is halved',
    'fp-analysis:errors/affine.ts',
    'curvature = a.radius * b.radius',
    'curvature = (a.radius * b.radius) / 2',
  ],
  [
    'intervals: the curvature of a reciprocal is halved',
    'fp-analysis:errors/affine.ts',
    '(relative * relative) / least',
    '(relative * relative) / least / 2',
  ],
  [
    'intervals: a denied equation counts as an inequality',
    'intervals/relaxation.ts',
    "(kind === 'equal' ? 1 : 0)",
    '0',
  ],
  ['intervals: the curvature of a root is quartered', 'fp-analysis:errors/affine.ts', '* root) / 2);', '* root) / 8);'],
  ['intervals: a split skips a float', 'intervals/branching.ts', 'step(middle, 1)', 'step(middle, 2)'],
  ['intervals: the gap of a chord is halved', 'fp-analysis:errors/affine.ts', '* up, 0) * INFLATION', '* up, 0) * 0.5'],
  [
    'intervals: a row narrows a variable from the wrong side',
    'intervals/relaxation.ts',
    'factor > 0 ? low : -Infinity, factor > 0 ? Infinity : high',
    'factor < 0 ? low : -Infinity, factor < 0 ? Infinity : high',
  ],
  [
    'intervals: a word never wraps around',
    'fp-analysis:intervals/words.ts',
    'else anyWord(result, size);\n}',
    'else result.set(low - base + 0, size - 1, false);\n}',
  ],
  [
    'intervals: the bits of a negative float grow with it',
    'fp-analysis:intervals/words.ts',
    'Math.min(a.high, -0), a.low)',
    'a.low, Math.min(a.high, -0))',
  ],
]);

const rangeFaults = faults('fp2bv', [
  ['ranges: an unknown mode never rounds up', 'fp-analysis:ranges/forward.ts', '[RTN, RTP];', '[RTN];'],
  ['ranges: a product is not split at zero', 'fp-analysis:ranges/forward.ts', 'rangeOf, true);', 'rangeOf, false);'],
  ['ranges: +0 is not at most -0', 'fp-analysis:ranges/backward.ts', ': highestEqual(b.high)', ': b.high'],
  ['ranges: a finite quotient has a finite divisor', 'fp-analysis:ranges/backward.ts', ' && !isDivisor', ''],
  ['ranges: a narrowed circuit loses -0', 'lowering/narrow.ts', ' || includes(range, -1n)', ''],
]);

const sketchFaults = faults('fp2bv', [
  [
    'sketches: the error bound is quartered',
    'fp-analysis:errors/bounds.ts',
    'return whereNormal + whereSubnormal + TINY;',
    'return (whereNormal + whereSubnormal + TINY) / 4;',
  ],
  ['sketches: subnormal results are exact', 'fp-analysis:errors/bounds.ts', ' + whereSubnormal + ', ' + '],
  ['sketches: polynomials never underflow', 'fp-analysis:errors/bounds.ts', 'UNDERFLOW = 2 ** -1000', 'UNDERFLOW = 0'],
  [
    'sketches: the largest float did not overflow',
    'fp-analysis:errors/bounds.ts',
    'infinityRank(format) - 1n',
    'infinityRank(format)',
  ],
  [
    'sketches: a product of polynomials drops an error',
    'fp-analysis:errors/polynomial.ts',
    ' + y.radius * norm(x)',
    '',
  ],
  ['sketches: a product drops the product of the radii', 'approximate/fixed.ts', ' + x.radius * y.radius;', ';'],
  ['sketches: truncation loses half of what it does', 'approximate/fixed.ts', '}, lost + ', '}, lost / 2 + '],
  [
    'sketches: the cells stop short',
    'approximate/sketch.ts',
    'Math.ceil(high / step) - 1',
    'Math.floor(high / step) - 1',
  ],
  ['sketches: a count is confined too tightly', 'approximate/sketch.ts', 'bounds.low - radius', 'bounds.low + radius'],
]);

const lemmaFaults = faults('fp2bv', [
  [
    'lemmas: only one factor is taken to be cut short',
    'abstraction/lemmas.ts',
    'plus(resize(a, 2 * precision), resize(b, 2 * precision))',
    'resize(a, 2 * precision)',
  ],
  [
    'lemmas: a quotient is below its dividend',
    'abstraction/lemmas.ts',
    'atMost(withSticky, undivided)',
    'less(withSticky, undivided)',
  ],
  [
    'lemmas: a quotient grows with its divisor',
    'fp-analysis:theorems.ts',
    'bySize(isSmaller(d, b))',
    'bySize(isSmaller(b, d))',
  ],
  ['lemmas: a negative product grows with its factors', 'fp-analysis:theorems.ts', '[not(differInSign(c, d)), ', '['],
  [
    'lemmas: a rest may be as large as its divisor',
    'abstraction/lemmas.ts',
    'less(rest, resize(',
    'atMost(rest, resize(',
  ],
  ['lemmas: rounding up commutes with negation', 'fp-analysis:theorems.ts', "'RNA', 'RTZ']", "'RNA', 'RTZ', 'RTP']"],
]);

const inAlgebra = (entries: readonly Entry[]) =>
  faults(
    'fp-search',
    entries.map(([name, file, from, to]) => [`algebra: ${name}`, `fp-analysis:algebra/${file}.ts`, from, to]),
  );

const translationFaults = inAlgebra([
  ['infinity is too small for its root to overflow', 'grid', 'twoTo(2 * most(', 'twoTo(most('],
  ['rounding up commutes with negation', 'algebra', 'mirrored(mode), exact.negated()', 'mode, exact.negated()'],
  ['a sum that cancels is +0 in every mode', 'translate/floats', 'logic.ite(mode.RTN,', 'logic.ite(FALSE,'],
  ['a remainder is below half its divisor', 'algebra', 'atMost(rest, most, isTruncated)', 'atMost(rest, most, true)'],
  ['a vector never wraps around', 'translate/words', 'first && first.compare(last) === 0', 'first && last'],
]);

const roundingFaults = inAlgebra([
  ['an odd integer can be added after rounding', 'algebra', "toPlace(1, 'RTZ')", "toPlace(0, 'RTZ')"],
  ['a tie always reaches the threshold', 'grid', 'middle, isStrict: !goesUp', 'middle, isStrict: false'],
  ['a product never underflows', 'lemmas/rounding', 'neverUnderflows(rounding) ? ZERO : grid.leastNormal', 'ZERO'],
  ['the error of a directed mode is halved', 'grid', 'isNearest(mode) ? place - 1 : place', 'place - 1'],
  ['every mode rounds to the nearer float', 'lemmas/rounding', 'if (!isNearest(mode)) return [];', ''],
  ['scaling commutes with underflow', 'lemmas/rounding', 'places > 0 && neverUnderflows({ ...other, grid })', 'true'],
  ['floats lie twice as far apart', 'lemmas/rounding', 'larger.shifted(-precision)', 'larger.shifted(1 - precision)'],
  ['a binade is twice as long', 'lemmas/rounding', 'place + grid.precision', 'place + grid.precision + 1'],
  ['one more bit fits a float', 'lemmas/exactness', 'size.shifted(grid.precision)', 'size.shifted(grid.precision + 1)'],
  ['no last place is too fine', 'lemmas/exactness', 'finestPlaceOf(x) < grid.finestPlace', 'false'],
  [
    'one positive factor makes a product positive',
    'lemmas/products',
    'x.isStrict && y.isStrict',
    'x.isStrict || y.isStrict',
  ],
  ['the error of a divisor is lost', 'round-off/box-bound', 'inDividend.times(own)', 'new Span(ZERO)'],
  ['a literal is what it was meant to be', 'round-off/box-bound', '.plus(fromCoefficients.magnitude)', ''],
  [
    'a sum always fits its format',
    'round-off/box-bound',
    'twoTo(place + grid.precision)',
    'twoTo(place + grid.precision + 1)',
  ],
]);

const clauseFaults = faults('fp-search', [
  [
    'algebra: a learnt clause loses its earlier literals',
    'algebra/clause-solver.ts',
    '[...pending, ...earlier]',
    '[...pending]',
  ],
  [
    'algebra: a variable with room cannot move',
    'algebra/simplex.ts',
    'this.#valueOf(variable)) > 0',
    'this.#valueOf(variable)) > 1',
  ],
]);

const learningFaults = faults('fp-search', [
  [
    'learning: a narrowing forgets its operands',
    'intervals/box.ts',
    'all | operand.causes',
    'all | (operand.causes & 1n)',
  ],
  ['learning: a clause applies with two formulas open', 'intervals/nogoods.ts', 'open.length > 1', 'open.length > 2'],
]);

const wholeNumberFaults = faults('fp2bv', [
  ['integers: a sum that cancels is never -0', 'fp-analysis:whole-numbers.ts', " || mode.value === 'RTN' ||", ' ||'],
  [
    'integers: one more bit fits a float',
    'fp-analysis:whole-numbers.ts',
    'widthOf(whole.bits) - 1 >',
    'widthOf(whole.bits) - 2 >',
  ],
]);

export const proverFaults: readonly ProverFault[] = [
  ...caughtBy(['containment'], intervalFaults),
  ...caughtBy(['containment', 'narrow', 'fp-analysis:ranges'], rangeFaults),
  ...caughtBy(['containment'], sketchFaults),
  ...caughtBy(['lemmas', 'fp-analysis:theorems'], lemmaFaults),
  ...caughtBy(['fp-analysis:translation'], translationFaults),
  ...caughtBy(['fp-analysis:rounding-lemmas'], roundingFaults),
  ...caughtBy(['learning'], learningFaults),
  ...caughtBy(['algebra'], clauseFaults),
  ...caughtBy(['fp-analysis:whole-numbers'], wholeNumberFaults),
];

/** Faults that give a wrong `unsat`, and that only certifying can catch at the answer. */
export const answerFaults: readonly Fault[] = [
  ...faults('smt-core', [
    [
      'rewriter: a conjunction with true is false',
      'theories/boolean/rules.ts',
      'y.value === decisive ? y : x;',
      'truth(decisive);',
    ],
    [
      'rewriter: a negated condition keeps its branches',
      'theories/boolean/rules.ts',
      '[condition.args[0], y, x]',
      '[condition.args[0], x, y]',
    ],
    [
      'rewriter: a slice of a slice loses its offset',
      'theories/bitvec/rules.ts',
      'high + x.indices[1], low + x.indices[1]',
      'high, low',
    ],
  ]),
  ...faults('passes', [
    [
      'pass: a case of a disjunction is a conjunct',
      'conjuncts.ts',
      "formula.op === (holds ? 'and' : 'or')",
      "formula.op === 'and' || formula.op === 'or'",
    ],
    [
      'pass: a denied equation is a definition',
      'definitions.ts',
      "!(holds && formula.op === '=')",
      "formula.op !== '='",
    ],
  ]),
  ...faults('backend-cadical', [
    ['SAT solver: it always answers unsat', 'sat.ts', 'return status === SATISFIABLE;', 'return false;'],
    [
      'SAT solver: it loses a literal',
      'sat.ts',
      '  add(clauses: Int32Array): void {',
      '  add(clauses: Int32Array): void {\n    clauses = clauses.filter((_, at) => clauses[at + 1] !== 0 || !clauses[at - 1] || at % 5 > 0);',
    ],
  ]),
];
