// The answer to one check: which check it is, its verdict, and its model or its proof.
import { button, element } from '../dom.js';
import type { Check } from '../solving/solve.js';
import { modelView } from './model-view.js';
import { proofView } from './proof-view.js';

const summaries = { sat: 'The assertions can all hold.', unsat: 'The assertions cannot all hold.' };
const summariesOfQueries = { sat: 'The rules do not derive the query.', unsat: 'The rules derive the query.' };

function summaryOf({ result, response }: Check): string {
  if (result.status === 'unknown') return `No answer: ${result.detail ?? result.reason}`;
  return (response === result.status ? summaries : summariesOfQueries)[result.status];
}

/** `script` is the one that ran. `goToCommand` moves the editor's cursor to the check. */
export function checkView(check: Check, script: string, goToCommand: () => void): HTMLElement {
  const { number, line, result, response, elapsedMs, certificate } = check;
  const heading = element(
    'h2',
    '',
    button('place', goToCommand, `Check ${number}, line ${line}`),
    element('span', 'time', `${result.by ? `by ${result.by}, ` : ''}${elapsedMs} ms`),
  );
  const answer = element('p', 'answer', element('span', `verdict ${response}`, response), summaryOf(check));
  const view = element('article', 'check', heading, answer);
  if (result.status === 'sat') view.append(modelView(result.model, check.constants));
  if (result.status === 'unsat' && certificate) view.append(proofView(certificate, number, script));
  return view;
}
