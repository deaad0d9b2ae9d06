import { readFileSync } from 'node:fs';
import vue from '@vitejs/plugin-vue';
import { defineConfig, type EnvironmentOptions, type Plugin } from 'vite';

/** Beside each bundle, the licence texts of all that is in it. */
const license = { fileName: 'licenses.md' };

/** ECharts requires two more files than the one that Vite collects. */
const echartsNotices: Plugin = {
  name: 'echarts-notices',
  applyToEnvironment: ({ name }) => name === 'client',
  generateBundle() {
    const source = ['NOTICE', 'licenses/LICENSE-d3']
      .map((file) => readFileSync(`node_modules/echarts/${file}`, 'utf8'))
      .join('\n\n');
    this.emitFile({ type: 'asset', fileName: 'licenses-echarts.md', source });
  },
};

/** Each takes in what its files import, unless an earlier one has it. */
const chunks = [
  // `--help` needs these, and must not load the next chunk for them.
  {
    name: 'basics',
    test: /shared.(base.[\w-]+|input.(quantities|choices)|families.names|protocol.port)\.ts$/,
  },
  // The way of a byte is one chunk, since each use of another chunk's export calls a getter.
  { name: 'decoding', test: /main.export.export\.ts$/ },
];

// Node 18 and Chrome 114 are those of Electron 25, the oldest runtime that the tests use.
function commonJs(folder: string, input: Record<string, string>): EnvironmentOptions {
  return {
    consumer: 'server',
    resolve: { noExternal: true, external: ['electron', 'serialport', 'better-sqlite3'] },
    build: {
      target: 'node18',
      outDir: `../dist/${folder}`,
      emptyOutDir: true,
      license,
      rolldownOptions: {
        input,
        output: {
          format: 'cjs',
          strict: true,
          // V8 folds a `const` into compiled code, but loads a `var` at every use.
          topLevelVar: false,
          codeSplitting: { groups: chunks },
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name].cjs',
        },
      },
    },
  };
}

export default defineConfig({
  root: 'renderer',
  base: './',
  publicDir: false,
  plugins: [vue(), echartsNotices],
  builder: {},
  environments: {
    client: {
      build: {
        target: 'chrome114',
        outDir: '../dist/renderer',
        emptyOutDir: true,
        license,
        assetsInlineLimit: 0,
        chunkSizeWarningLimit: 2000,
      },
    },
    ssr: commonJs('node', {
      cli: 'app/cli/main.ts',
      electron: 'app/electron/main.ts',
      worker: 'app/worker.ts',
    }),
    // A sandboxed preload cannot require other files, so it shares no chunk with the rest.
    preload: commonJs('preload', { preload: 'app/electron/preload.ts' }),
  },
});
