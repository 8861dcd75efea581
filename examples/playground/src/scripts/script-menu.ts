// Which script is in the editor: one of the user's, one from a link, or a sample. Opening one never changes another.
import { byId } from '../dom.js';
import { showNotice, withdrawNotice } from '../notices.js';
import { keep, recall } from '../storage.js';
import { OwnScripts } from './own-scripts.js';
import { samples } from './samples.js';

const LINKED = 'link';
const EMPTY = { id: 'empty', title: 'New script', text: '' };
const LONGEST_TITLE = 40;

const NOT_STORED =
  'This browser does not let the page keep your script, so it will be lost with the tab. Copy it, or put it in a link with Share.';

interface Entry {
  readonly id: string;
  readonly title: string;
  readonly text: string;
}

function titleOf(text: string): string {
  const line = /[^\s;].*/.exec(text)?.[0] ?? 'empty';
  return line.length > LONGEST_TITLE ? `${line.slice(0, LONGEST_TITLE)}…` : line;
}

function group(label: string, entries: readonly Entry[]): HTMLElement {
  const made = Object.assign(document.createElement('optgroup'), { label });
  made.append(...entries.map(({ id, title }) => new Option(title, id)));
  return made;
}

export class ScriptMenu {
  readonly #select = byId<HTMLSelectElement>('script');
  readonly #deleteButton = byId('delete');
  readonly #own = new OwnScripts();
  #linked: Entry | undefined;
  #openId = '';
  #hasWarned = false;

  constructor(private readonly onOpen: (text: string, isFromLink: boolean) => void) {
    this.#select.addEventListener('change', () => this.#choose(this.#select.value));
    this.#deleteButton.addEventListener('click', () => this.#delete());
  }

  /** Opens what was open at the last visit. */
  openLast(): void {
    this.#open(recall('opened'));
  }

  openLinked(text: string): void {
    this.#linked = { id: LINKED, title: `From a link: ${titleOf(text)}`, text };
    this.#open(LINKED);
  }

  /** Keeps what the user has made of the open script. */
  noteEdit(text: string): void {
    this.#openId = this.#own.save(this.#openId, text);
    this.#remember();
    this.#draw();
    const isSafe = this.#own.areAllStored;
    if (isSafe) withdrawNotice('storage');
    else if (!this.#hasWarned) showNotice('storage', NOT_STORED);
    this.#hasWarned = !isSafe;
  }

  get #groups(): [label: string, entries: Entry[]][] {
    const own = this.#own.all.map(({ id, text }, i) => ({ id, text, title: `Your script ${i + 1}: ${titleOf(text)}` }));
    return [
      ['Yours, kept in this browser', [...own, EMPTY]],
      ['Shared with you', this.#linked ? [this.#linked] : []],
      ['Samples', samples],
    ];
  }

  #choose(id: string | undefined): void {
    this.#open(id);
    if (id !== LINKED) this.#remember();
  }

  #open(wanted: string | undefined): void {
    const entries = this.#groups.flatMap(([, each]) => each);
    const { id, text } = entries.find((entry) => entry.id === wanted) ?? samples[0];
    this.#openId = id;
    this.#draw();
    this.onOpen(text, id === LINKED);
  }

  /** Makes a reload show the open script. A link in the address would be shown instead, so it goes. */
  #remember(): void {
    keep('opened', this.#openId);
    if (location.hash) history.replaceState(null, '', location.pathname + location.search);
  }

  #delete(): void {
    if (!confirm(`Delete “${this.#select.selectedOptions[0].text}”? This cannot be undone.`)) return;
    this.#own.delete(this.#openId);
    this.#choose(this.#own.all.at(-1)?.id);
    this.#select.focus();
  }

  #draw(): void {
    const groups = this.#groups.filter(([, entries]) => entries.length > 0);
    this.#select.replaceChildren(...groups.map(([label, entries]) => group(label, entries)));
    this.#select.value = this.#openId;
    this.#deleteButton.hidden = !this.#own.has(this.#openId);
  }
}
