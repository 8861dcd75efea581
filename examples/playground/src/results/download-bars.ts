// A bar for each solver that is being downloaded.
import sizes from 'virtual:module-sizes';
import { byId, element } from '../dom.js';
import type { Download } from '../solving/solve.js';
import { type Module, moduleNames } from '../solving/solvers.js';

const megabytes = (bytes: number) => (bytes / 1e6).toFixed(1);

interface Bar {
  readonly row: HTMLElement;
  readonly text: Text;
  readonly progress: HTMLProgressElement;
}

export class DownloadBars {
  readonly #bars = new Map<Module, Bar>();

  show({ solver, loadedBytes, hasEnded }: Download): void {
    const module = solver as Module;
    const { row, text, progress } = this.#bars.get(module) ?? this.#add(module);
    // The size is known from the build, whereas a server that compresses the module does not tell it.
    Object.assign(progress, { max: sizes[module], value: loadedBytes });
    text.data = `Downloading ${moduleNames[module]}: ${megabytes(loadedBytes)} of ${megabytes(sizes[module])} MB`;
    if (!hasEnded) return;
    row.remove();
    this.#bars.delete(module);
  }

  clear(): void {
    this.#bars.clear();
    byId('downloads').replaceChildren();
  }

  #add(module: Module): Bar {
    const [text, progress] = [new Text(), document.createElement('progress')];
    const bar = { row: element('label', 'download', text, progress), text, progress };
    this.#bars.set(module, bar);
    byId('downloads').append(bar.row);
    return bar;
  }
}
