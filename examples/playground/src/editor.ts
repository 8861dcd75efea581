import type { ScriptError } from '@anysmt/smtlib';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { drawSelection, EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { smtlib } from './smtlib-language.js';

type Place = Pick<ScriptError, 'line' | 'column'>;

export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;

  /** `onEdit` hears of what the user changes, and not of a script that is opened. */
  constructor(parent: HTMLElement, onEdit: (text: string) => void) {
    this.#extensions = [
      lintGutter(),
      lineNumbers(),
      history(),
      drawSelection(),
      bracketMatching(),
      placeholder('Type or paste SMT-LIB, and end it with (check-sat).'),
      smtlib,
      syntaxHighlighting(classHighlighter),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'SMT-LIB script' }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit(this.text)),
    ];
    this.#view = new EditorView({ parent });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** The history starts anew, so that undo cannot put one script into another. */
  open(doc: string): void {
    this.#view.setState(EditorState.create({ doc, extensions: this.#extensions }));
    this.#view.scrollDOM.scrollTop = 0;
  }

  /** Underlines each error from its column to the end of its line, and scrolls to the first. The focus stays where it is. */
  mark(errors: readonly ScriptError[]): void {
    const diagnostics = errors.map((error) => ({
      ...this.#rangeOf(error),
      severity: 'error' as const,
      message: error.message,
    }));
    const effects = diagnostics.slice(0, 1).map(({ from }) => EditorView.scrollIntoView(from, { yMargin: 60 }));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics), { effects });
  }

  moveTo(place: Place): void {
    this.#view.dispatch({ selection: { anchor: this.#rangeOf(place).from }, scrollIntoView: true });
    this.#view.focus();
  }

  /** The text may have changed since the run, so the position is kept within it. */
  #rangeOf({ line, column }: Place): { from: number; to: number } {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return { from: Math.min(from + column - 1, to), to };
  }
}
