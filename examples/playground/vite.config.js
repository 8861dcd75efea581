import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { defineConfig } from 'vite';

/** Z3 is loaded at run time, and finds its WebAssembly by name, so both files go beside the page as they are. */
const z3Files = {
  name: 'z3-files',
  generateBundle() {
    for (const fileName of ['z3-built.js', 'z3-built.wasm']) {
      const path = createRequire(import.meta.url).resolve(`z3-solver/build/${fileName}`);
      this.emitFile({ type: 'asset', fileName, source: readFileSync(path) });
    }
  },
};

export default defineConfig({
  base: './',
  plugins: [z3Files],
  worker: { format: 'es' },
  build: { target: 'es2022', reportCompressedSize: false, chunkSizeWarningLimit: 1000 },
  preview: { headers: { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' } },
});
