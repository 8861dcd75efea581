import { Float16, Float32, Float64, Float128, type FloatValue, type Sort } from 'anysmt';
import { element } from '../dom.js';

const formatNames = new Map(
  Object.entries({ Float16, Float32, Float64, Float128 }).map(([name, sort]) => [sort as Sort, name]),
);

/** Beyond this, an exact decimal runs to thousands of digits. */
const WIDEST_DECIMAL_EXPONENT = 11;

export const nameOfSort = (sort: Sort) => formatNames.get(sort) ?? String(sort);

function field(name: string, bits: string, meaning: string): HTMLElement {
  const cells = [...bits].map((bit) => element('span', bit === '1' ? 'set' : '', bit));
  return element('div', `field ${name}`, element('div', 'bits', ...cells), element('div', 'meaning', meaning));
}

/** The significand with its hidden bit, to the precision of a double. */
function factorOf(hiddenBit: boolean, fraction: string): string {
  return `× ${Number(hiddenBit) + [...fraction].reduceRight((rest, bit) => (Number(bit) + rest) / 2, 0)}`;
}

/** The encoding of a float in its three fields, and its exact value where the shortest decimal is not that. */
export function floatView(value: FloatValue): HTMLElement[] {
  const { eb, sb } = value.sort;
  const bits = value.bits.toString(2).padStart(eb + sb, '0');
  const [exponentBits, fraction] = [bits.slice(1, 1 + eb), bits.slice(1 + eb)];
  const power = (BigInt(`0b${exponentBits}`) || 1n) - (2n ** BigInt(eb - 1) - 1n);
  const isScaled = value.kind === 'normal' || value.kind === 'subnormal';
  const encoding = element(
    'div',
    'encoding',
    field('sign', bits[0], value.negative ? '−' : '+'),
    field('exponent', exponentBits, isScaled ? `2^${power}` : value.kind),
    field('significand', fraction, isScaled ? factorOf(value.kind === 'normal', fraction) : ''),
  );
  const exact = eb <= WIDEST_DECIMAL_EXPONENT ? value.toDecimal() : value.toHex();
  return exact === String(value) ? [encoding] : [encoding, element('p', 'exact', `exactly ${exact}`)];
}
