import { runScript } from '@anysmt/smtlib';
import { type Config, createBackend } from 'anysmt';
import { byId } from './dom.js';
import { Editor } from './editor.js';
import { checkView, errorView, responseView } from './results.js';
import { samples } from './samples.js';

/** What the choices of the menu mean. */
const configs: Record<string, Config> = {
  auto: {},
  bitwuzla: { backend: 'bitwuzla' },
  fp2bv: { backend: 'z3', fp: 'fp2bv' },
  native: { backend: 'z3', fp: 'native' },
};

const [sample, solver] = ['sample', 'solver'].map(byId<HTMLSelectElement>);
const [runButton, stopButton] = ['run', 'stop'].map(byId<HTMLButtonElement>);
const [status, problem, results] = ['status', 'problem', 'results'].map(byId);
const editor = new Editor(byId('editor'), () => runButton.click());
let running: AbortController | undefined;

function showProblem(text: string | undefined): void {
  problem.textContent = text ?? '';
  problem.hidden = !text;
}

/** Why Z3, which needs `SharedArrayBuffer`, cannot run on this page. */
function isolationProblem(): string | undefined {
  if (crossOriginIsolated) return undefined;
  return isSecureContext
    ? 'Queries that need Z3, such as those with integers or strings, cannot be answered: this page is not cross-origin isolated. Its server must send the headers ' +
        '“Cross-Origin-Opener-Policy: same-origin” and “Cross-Origin-Embedder-Policy: require-corp”.'
    : 'Queries that need Z3, such as those with integers or strings, cannot be answered: a page is cross-origin isolated only over HTTPS or on localhost.';
}

function enter(state: string, controller?: AbortController): void {
  running = controller;
  status.textContent = state;
  status.classList.toggle('busy', Boolean(running));
  runButton.disabled = Boolean(running);
  stopButton.disabled = !running;
}

async function solve(signal: AbortSignal): Promise<string> {
  const show = (view: HTMLElement) => signal.aborted || results.append(view);
  // A check and an error each have a view of their own, so their responses are not shown as text too.
  let isVerdict = false;
  const backend = await createBackend(configs[solver.value]);
  const { errors } = await runScript(backend, editor.text, {
    signal,
    onCheck(result, elapsedMs) {
      show(checkView(result, elapsedMs));
      isVerdict = true;
    },
    write(response) {
      if (!isVerdict && !response.startsWith('(error "')) show(responseView(response));
      isVerdict = false;
    },
  });
  signal.throwIfAborted();
  editor.mark(errors);
  for (const error of errors) show(errorView(error, () => editor.reveal(error)));
  if (errors.length > 0) editor.reveal(errors[0]);
  else if (!results.hasChildNodes()) show(responseView('The script asks nothing. End it with (check-sat).'));
  return errors.length > 0 ? 'Error' : 'Done';
}

async function run(): Promise<void> {
  const controller = new AbortController();
  enter('Solving…', controller);
  showProblem(isolationProblem());
  results.replaceChildren();
  editor.mark([]);
  try {
    enter(await solve(controller.signal));
  } catch (error) {
    if (controller.signal.aborted) return;
    showProblem((error as Error).message);
    enter('Error');
  }
}

/** The page is free at once, even while Z3 is still loading. */
function stop(): void {
  running?.abort();
  enter('Stopped');
}

sample.append(...samples.map(({ title }) => new Option(title)));
sample.addEventListener('change', () => {
  running?.abort();
  editor.text = samples[sample.selectedIndex].script;
  results.replaceChildren(hint);
  enter('Ready');
});
runButton.addEventListener('click', run);
stopButton.addEventListener('click', stop);

const hint = results.firstElementChild as Element;
editor.text = samples[0].script;
showProblem(isolationProblem());
enter('Ready');
