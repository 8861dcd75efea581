// Joins the parts of the page.
import { byId } from './dom.js';
import { Editor } from './editor.js';
import { isolate } from './isolation.js';
import { showNotice, withdrawNotice } from './notices.js';
import { readLink } from './scripts/link.js';
import { caveatFor } from './scripts/samples.js';
import { ScriptMenu } from './scripts/script-menu.js';
import { hideLink, showLink } from './scripts/share-box.js';
import { Runner } from './solving/runner.js';
import { SolverMenu } from './solving/solver-menu.js';

function startPage(): Promise<void> {
  const editor = new Editor(byId('editor'), (text) => {
    scripts.noteEdit(text);
    runner.noteEdit(text);
    noteChange();
  });
  const scripts = new ScriptMenu((text, isFromLink) => {
    editor.open(text);
    runner.reset(isFromLink);
    noteChange();
  });
  const solvers = new SolverMenu(noteChange);
  const runner = new Runner(editor, (settings) => {
    solvers.adopt(settings);
    solvers.remember();
    noteChange();
    // The button that was pressed goes with the old results.
    byId('run').focus();
    run();
  });
  const run = () => runner.run(solvers.settings);

  /** For any change of the script or the settings. */
  function noteChange(): void {
    hideLink();
    const caveat = caveatFor(editor.text, solvers.settings.solver);
    Object.assign(byId('caveat'), { textContent: caveat ?? '', hidden: !caveat });
  }

  async function openLink(): Promise<void> {
    try {
      const shared = await readLink(location.hash);
      if (!shared) return;
      withdrawNotice('link');
      if (!solvers.adopt(shared))
        showNotice(
          'link',
          'This link asks for a solver or a proof that this page cannot offer, so its settings differ.',
        );
      scripts.openLinked(shared.text);
    } catch (error) {
      showNotice('link', `This link cannot be opened: ${(error as Error).message}. Your own scripts are as they were.`);
    }
  }

  function runOnShortcut(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    // The editor would insert a line, and a link or a button would act.
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) run();
  }

  byId('run').addEventListener('click', run);
  byId('stop').addEventListener('click', () => runner.stop());
  byId('share').addEventListener('click', () => showLink({ text: editor.text, ...solvers.settings }));
  addEventListener('keydown', runOnShortcut, { capture: true });
  addEventListener('hashchange', openLink);
  scripts.openLast();
  return openLink();
}

// An `await` at the top would hold up the chunks of anysmt that import from this one.
isolate().then(async (problem) => {
  if (problem) showNotice('isolation', `Z3 cannot run here: ${problem}. The other solvers work.`);
  await startPage();
  byId('starting').hidden = true;
  document.querySelector('main')?.removeAttribute('hidden');
});
