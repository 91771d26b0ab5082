import { defineConfig } from 'vite';

export default defineConfig({
  logLevel: 'warn',
  // Only native addons are installed beside the command; the rest is bundled.
  ssr: { noExternal: true, external: ['better-sqlite3', '@napi-rs/canvas'] },
  build: {
    ssr: 'src/cli/spx.ts',
    outDir: 'out/cli',
    target: 'node20',
    license: { fileName: 'third-party-licences.md' },
  },
});
