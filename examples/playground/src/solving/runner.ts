// One run at a time: starts and stops it, and shows its state, its results and its errors.
import type { ScriptError } from '@anysmt/smtlib';
import { byId, setAvailable } from '../dom.js';
import type { Editor } from '../editor.js';
import { checkView } from '../results/check-view.js';
import { DownloadBars } from '../results/download-bars.js';
import { errorView, failureView, isScriptsFault } from '../results/error-views.js';
import { ResultsPanel } from '../results/results-panel.js';
import { type Listener, solve } from './solve.js';
import type { Settings } from './solvers.js';

export class Runner {
  readonly #results = new ResultsPanel();
  readonly #downloads = new DownloadBars();
  #running: AbortController | undefined;

  /** `runWith` changes the settings, and runs again. */
  constructor(
    private readonly editor: Editor,
    private readonly runWith: (settings: Settings) => void,
  ) {}

  /** Ends the run and forgets its results, as when another script is opened. */
  reset(isFromLink: boolean): void {
    this.#running?.abort();
    this.#results.invite(isFromLink);
    this.#enter('Ready');
  }

  noteEdit(text: string): void {
    this.#results.compareWith(text);
  }

  /** The page is free at once, even while a solver is still loading. */
  stop(): void {
    if (!this.#running) return;
    this.#running.abort();
    this.#results.addRemark('Stopped before the end of the script.');
    this.#enter('Stopped');
  }

  async run(settings: Settings): Promise<void> {
    if (this.#running) return;
    const [script, controller] = [this.editor.text, new AbortController()];
    const { signal } = controller;
    this.#enter('Solving…', controller);
    this.#results.begin(script);
    this.editor.mark([]);
    try {
      const errors = await solve(script, settings, this.#listenerFor(script, signal), signal);
      if (!signal.aborted) this.#finish(script, settings, errors);
    } catch (error) {
      if (signal.aborted) return;
      this.#results.addInView(failureView(error, settings, this.runWith));
      this.#enter('Not answered');
    }
  }

  /** A run that was stopped may go on for a while, and must not write into the next. */
  #listenerFor(script: string, signal: AbortSignal): Listener {
    const isCurrent = () => this.#running?.signal === signal;
    return {
      onDownload: (download) => isCurrent() && this.#downloads.show(download),
      onResponse: (response) => isCurrent() && this.#results.addResponse(response),
      onCheck: (check) => isCurrent() && this.#results.add(checkView(check, script, () => this.editor.moveTo(check))),
    };
  }

  #finish(script: string, settings: Settings, errors: readonly ScriptError[]): void {
    const faults = errors.filter(isScriptsFault);
    const [first, ...others] = errors.map((error) =>
      isScriptsFault(error)
        ? errorView(error, () => this.editor.moveTo(error))
        : failureView(error, settings, this.runWith),
    );
    // The places of errors are those in the script that ran.
    if (this.editor.text === script) this.editor.mark(faults);
    if (first) this.#results.addInView(first, ...others);
    else if (this.#results.isEmpty) this.#results.addRemark('The script asks nothing. End it with (check-sat).');
    this.#enter(faults.length > 0 ? 'Error' : first ? 'Not answered' : 'Done');
  }

  #enter(state: string, running?: AbortController): void {
    this.#running = running;
    this.#downloads.clear();
    byId('status').textContent = state;
    byId('status').classList.toggle('busy', Boolean(running));
    setAvailable(byId('run'), !running);
    setAvailable(byId('stop'), Boolean(running));
  }
}
