// The value of each constant in a model.
import { AnysmtError, FloatValue, type Model, type Term, type Value } from 'anysmt';
import { button, element } from '../dom.js';
import type { Check } from '../solving/solve.js';
import { floatView, nameOfSort } from './float-view.js';

/** More at once would be slow to draw. */
const CONSTANTS_AT_ONCE = 200;

/** Some values cannot be written out, such as an array that is no finite table. The error then says why. */
function valueIn(model: Model, term: Term): Value | AnysmtError {
  try {
    return model.get(term);
  } catch (error) {
    if (error instanceof AnysmtError) return error;
    throw error;
  }
}

function spell(value: Value | AnysmtError, { sort }: Term): string {
  if (value instanceof AnysmtError) return `not shown: ${value.message}`;
  if (sort.kind === 'String') return JSON.stringify(value);
  return sort.kind === 'BitVec' ? `${value} (0x${(value as bigint).toString(16)})` : String(value);
}

function constantView(model: Model, name: string, term: Term): HTMLElement {
  const value = valueIn(model, term);
  const heading = element(
    'div',
    'heading',
    element('span', 'name', name),
    element('span', 'value', spell(value, term)),
    element('span', 'sort', nameOfSort(term.sort)),
  );
  return element('li', 'constant', heading, ...(value instanceof FloatValue ? floatView(value) : []));
}

export function modelView(model: Model, constants: Check['constants']): HTMLElement {
  const list = element('ul', 'model');
  const more = button('', showMore);
  const lastRow = element('li', 'more', more);
  let shown = 0;
  function showMore(): void {
    const next = constants.slice(shown, shown + CONSTANTS_AT_ONCE);
    lastRow.before(...next.map(([name, term]) => constantView(model, name, term)));
    shown += next.length;
    more.textContent = `Show more of the other ${constants.length - shown}`;
    if (shown === constants.length) lastRow.remove();
  }
  list.append(lastRow);
  showMore();
  return list;
}
