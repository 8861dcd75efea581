// The list of what a run has answered, and the mark that it gets when the script is no longer the one that ran.
import { byId, element } from '../dom.js';

const key = (name: string) => element('kbd', '', name);

export class ResultsPanel {
  readonly #list = byId('results');
  /** The script that the results are for. */
  #script: string | undefined;

  get isEmpty(): boolean {
    return !this.#list.hasChildNodes();
  }

  /** Shows how to begin, in the place of any results. */
  invite(isFromLink: boolean): void {
    this.#script = undefined;
    this.#markStale(false);
    const origin = isFromLink ? 'This script came in a link, and has not been run. ' : '';
    const how = ['Press Run, or ', key('Ctrl'), ' + ', key('Enter'), '. The script is solved in this tab.'];
    this.#list.replaceChildren(element('p', 'hint', origin, ...how));
  }

  begin(script: string): void {
    this.#script = script;
    this.#markStale(false);
    this.#list.replaceChildren();
  }

  compareWith(text: string): void {
    this.#markStale(this.#script !== undefined && text !== this.#script);
  }

  add(view: HTMLElement): void {
    this.#list.append(view);
  }

  /** Adds views, and scrolls to the first of them. */
  addInView(first: HTMLElement, ...others: HTMLElement[]): void {
    this.#list.append(first, ...others);
    // The editor scrolls to its error in the next frame, and on a phone takes the page along. This must come later.
    requestAnimationFrame(() => first.scrollIntoView({ block: 'nearest' }));
  }

  addResponse(response: string): void {
    this.add(element('pre', 'response', response));
  }

  addRemark(remark: string): void {
    this.add(element('p', 'remark', remark));
  }

  #markStale(isStale: boolean): void {
    // A screen reader would repeat the text whenever it is set.
    if (this.#list.classList.contains('stale') === isStale) return;
    this.#list.classList.toggle('stale', isStale);
    byId('stale').textContent = isStale ? 'The script has changed since this run.' : '';
  }
}
