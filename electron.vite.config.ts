import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import { esmExternalRequirePlugin, type Plugin } from 'vite';

// The package's list of third-party licences is made from these.
const license = { fileName: '.vite/licences.json' };

/** electron-vite pastes a `require` into any chunk that mentions one, where it collides with fflate's own. */
const withoutRequireShim: Plugin = {
  name: 'without-require-shim',
  configResolved({ plugins }) {
    delete plugins.find(({ name }) => name === 'vite:esm-shim')?.renderChunk;
  },
};

/** Turns pdfmake's `require` into an import: pdfkit's CommonJS build requires an ES module, as Electron 33 cannot. */
const importPdfkit = Object.assign(esmExternalRequirePlugin({ external: ['pdfkit'] }), { enforce: 'pre' });

export default defineConfig({
  main: {
    plugins: [withoutRequireShim, importPdfkit],
    build: {
      externalizeDeps: { exclude: ['pdfkit'] },
      target: 'node20',
      reportCompressedSize: false,
      license,
      rollupOptions: {
        checks: { pluginTimings: false },
        input: {
          index: 'src/main/index.ts',
          'engine-process': 'src/main/engine/engine-process.ts',
          'engine-thread': 'src/main/engine/engine-thread.ts',
          'job-process': 'src/main/jobs/job-process.ts',
          'project-process': 'src/main/project/project-process.ts',
        },
      },
    },
  },
  preload: {
    // A sandboxed preload cannot be an ES module.
    build: { target: 'node20', rollupOptions: { output: { format: 'cjs' } } },
  },
  renderer: {
    plugins: [svelte({ configFile: 'svelte.config.js' })],
    build: {
      target: 'chrome130',
      minify: true,
      reportCompressedSize: false,
      chunkSizeWarningLimit: 2000,
      license,
      rollupOptions: { checks: { pluginTimings: false } },
    },
  },
});
