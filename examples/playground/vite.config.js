import { defineConfig } from 'vite';
import { manualLink } from './plugins/manual-link.ts';
import { solverFiles } from './plugins/solver-files.ts';

const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

export default defineConfig({
  base: './',
  plugins: [manualLink(), solverFiles()],
  build: {
    target: 'es2022',
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
    rolldownOptions: {
      input: { index: 'index.html', 'service-worker': 'service-worker/add-headers.ts' },
      // A service worker rules the folder that it lies in, and is found again by its name.
      output: { entryFileNames: ({ name }) => (name === 'service-worker' ? '[name].js' : 'assets/[name]-[hash].js') },
    },
  },
  preview: { headers },
  server: { headers },
});
