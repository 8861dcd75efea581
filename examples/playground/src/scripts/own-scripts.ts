// The scripts that the user has typed. Each has a key of its own in storage, so that two tabs cannot lose each other's.
import { forget, keep, keysStartingWith, recall } from '../storage.js';

const KEY = 'script:';

interface OwnScript {
  readonly text: string;
  /** What this tab has last read from storage or written there. */
  readonly stored: string | undefined;
}

/** Ids sort by age. */
const newId = () => `${KEY}${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;

export class OwnScripts {
  readonly #scripts = new Map<string, OwnScript>();

  constructor() {
    for (const id of keysStartingWith(KEY).sort()) {
      const text = recall(id);
      if (text?.trim()) this.#scripts.set(id, { text, stored: text });
      else forget(id);
    }
  }

  get all(): { id: string; text: string }[] {
    return [...this.#scripts].map(([id, { text }]) => ({ id, text }));
  }

  has(id: string): boolean {
    return this.#scripts.has(id);
  }

  /** Whether the browser holds every script as it now is. */
  get areAllStored(): boolean {
    return [...this.#scripts.values()].every(({ text, stored }) => text === stored);
  }

  /** Keeps an edit, and gives the script's id. An edit of a sample, of a link or of what another tab has changed is a new script. */
  save(editedId: string, text: string): string {
    const [known, inStorage] = [this.#scripts.get(editedId), recall(editedId)];
    const wasChangedElsewhere = known && inStorage !== undefined && inStorage !== known.stored;
    if (wasChangedElsewhere) this.#scripts.set(editedId, { text: inStorage, stored: inStorage });
    const id = known && !wasChangedElsewhere ? editedId : newId();
    this.#scripts.set(id, { text, stored: keep(id, text) ? text : recall(id) });
    return id;
  }

  delete(id: string): void {
    this.#scripts.delete(id);
    forget(id);
  }
}
