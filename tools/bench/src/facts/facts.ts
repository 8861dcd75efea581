import { Float32, Float64, Float128 } from 'anysmt';
import { control, graphics, money, rewrites } from './applications.js';
import { vocabularyOf } from './claim.js';
import { rounding } from './rounding.js';
import { exactness, order, slack, symmetry } from './theorems.js';

const families = { rounding, graphics, money, control, rewrites, order, exactness, symmetry, slack };
const formats = { Float32, Float64, Float128 };

/** Each claim in each format, as a query whose models are its counterexamples. */
export const facts = Object.entries(formats).flatMap(([formatName, format]) =>
  Object.entries(families).flatMap(([family, claims]) =>
    Object.entries(claims).map(([name, { holds, denial }]) => ({
      name: `${family}-${formatName}/${name}`,
      formulas: denial(vocabularyOf(format)),
      expected: holds ? 'unsat' : 'sat',
    })),
  ),
);
