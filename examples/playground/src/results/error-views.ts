// A run can end at a fault of the script, at something that the solver lacks, or because a solver did not load.
// Only the first is shown as the script's error.
import { ScriptError } from '@anysmt/smtlib';
import { SortError, UnsupportedError, UsageError } from 'anysmt';
import { button, element } from '../dom.js';
import { canRun, choiceOf, moduleNames, type Settings } from '../solving/solvers.js';

type RunWith = (settings: Settings) => void;

const WIDEST: Settings = { solver: 'auto', certify: false };

const reasonOf = (error: unknown) => (error instanceof Error ? error.message : String(error)).replace(/^\d+:\d+: /, '');

export const isScriptsFault = ({ cause }: ScriptError): boolean =>
  cause === undefined || cause instanceof SortError || cause instanceof UsageError || cause instanceof RangeError;

export function errorView(error: ScriptError, goToError: () => void): HTMLElement {
  const place = button('place', goToError, `Line ${error.line}, column ${error.column}`);
  // Advice follows a semicolon, and is easier to copy from a line of its own.
  const reason = reasonOf(error).replace('; write ', ';\nwrite ');
  return element('article', 'error', element('h2', '', place), element('p', '', reason));
}

const card = (title: string, ...parts: (HTMLElement | false)[]) =>
  element('article', 'failure', element('h2', '', title), ...parts.filter((part) => part !== false));

function refusalView(error: unknown, { solver, certify }: Settings, runWith: RunWith): HTMLElement {
  const { module } = choiceOf(solver);
  const name = module ? moduleNames[module] : 'anysmt';
  const place = error instanceof ScriptError ? `Line ${error.line}: ` : '';
  const remedy = [module && 'on auto', certify && 'without certifying'].filter(Boolean).join(', ');
  return card(
    `${name} cannot answer this script${certify ? ' with Certify on' : ''}`,
    element('p', '', `${place}${reasonOf(error)}.`),
    certify && element('p', '', 'Certified proofs cover only Booleans, bit-vectors, floats, arrays and functions.'),
    !canRun('z3-wasm') && element('p', '', 'Z3 supports the most theories, but cannot run on this page.'),
    remedy !== '' && button('', () => runWith(WIDEST), `Run ${remedy}`),
  );
}

/** For a run that has ended through no fault of its script. */
export function failureView(error: unknown, settings: Settings, runWith: RunWith): HTMLElement {
  const cause = error instanceof ScriptError ? error.cause : error;
  if (cause instanceof UnsupportedError) return refusalView(error, settings, runWith);
  return card(
    'A solver could not be loaded or run',
    element('p', '', 'This is not a fault of the script. Check your connection and try again, or reload the page.'),
    element('details', '', element('summary', '', 'Details'), reasonOf(error)),
    button('', () => runWith(settings), 'Try again'),
  );
}
