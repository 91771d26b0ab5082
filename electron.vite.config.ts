import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';

// The package's list of third-party licences is made from these.
const license = { fileName: '.vite/licences.json' };

export default defineConfig({
  main: {
    build: {
      target: 'node20',
      reportCompressedSize: false,
      license,
      rollupOptions: {
        // For ES modules electron-vite adds a `require` of its own, which collides with the one in fflate.
        output: { format: 'cjs' },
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
    build: { target: 'chrome130', minify: true, reportCompressedSize: false, chunkSizeWarningLimit: 2000, license },
  },
});
