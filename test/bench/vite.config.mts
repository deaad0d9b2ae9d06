import { defineConfig } from 'vite';

// Bundled as the product is, so that work measured in process runs the same code.
export default defineConfig({
  logLevel: 'warn',
  build: {
    ssr: 'test/bench/main.ts',
    // Two levels below the root, as test/support is, which finds the root from there.
    outDir: 'test/dist',
    target: 'node24',
    rolldownOptions: { output: { entryFileNames: 'bench.mjs', chunkFileNames: '[name].mjs' } },
  },
});
