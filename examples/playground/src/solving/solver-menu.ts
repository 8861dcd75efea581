// The choice of a solver, and whether to certify. What cannot run on this page is listed with the reason.
import { byId } from '../dom.js';
import { showNotice } from '../notices.js';
import { keep, recall } from '../storage.js';
import { type Choice, canRun, choiceOf, choices, isBuilt, type Module, moduleNames, type Settings } from './solvers.js';

function optionFor({ id, label, module }: Choice): HTMLOptionElement {
  if (!module || canRun(module)) return new Option(label, id);
  const why = isBuilt(module) ? 'cannot run on this page' : 'not in this build';
  return Object.assign(new Option(`${label} (${why})`, id), { disabled: true });
}

function explainMissingBuilds(): void {
  const missing = (Object.keys(moduleNames) as Module[]).filter((module) => !isBuilt(module));
  if (missing.length === 0) return;
  const names = new Intl.ListFormat('en').format(missing.map((module) => moduleNames[module]));
  const packages = missing.map((module) => module.replace(/(-wasm)?$/, '-wasm')).join(' ');
  const certifying = missing.includes('cadical') ? ' Certifying needs CaDiCaL.' : '';
  showNotice(
    'builds',
    `This page was built without ${names}.${certifying} Run “pnpm wasm ${packages}”, and build the page again.`,
  );
}

export class SolverMenu {
  readonly #select = byId<HTMLSelectElement>('solver');
  readonly #certify = byId<HTMLInputElement>('certify');

  constructor(onChange: () => void) {
    this.#select.append(...choices.map(optionFor));
    this.#certify.disabled = !canRun('cadical');
    explainMissingBuilds();
    this.adopt({ solver: recall('solver') ?? 'auto', certify: recall('certify') === 'true' });
    for (const control of [this.#select, this.#certify])
      control.addEventListener('change', () => {
        this.remember();
        onChange();
      });
  }

  get settings(): Settings {
    return { solver: this.#select.value, certify: this.#certify.checked };
  }

  /** Takes as much of some settings as this page can, and says whether that is all. */
  adopt({ solver, certify }: Settings): boolean {
    const { id, module } = choiceOf(solver);
    this.#select.value = !module || canRun(module) ? id : 'auto';
    this.#certify.checked = certify && !this.#certify.disabled;
    return this.#select.value === solver && this.#certify.checked === certify;
  }

  /** Keeps the settings for the next visit. */
  remember(): void {
    keep('solver', this.#select.value);
    keep('certify', String(this.#certify.checked));
  }
}
