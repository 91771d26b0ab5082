import { defineConfig } from 'vite';

export default defineConfig({
  logLevel: 'warn',
  // Only native addons, and libraries that read their own data files, are installed beside the command.
  ssr: { noExternal: true, external: ['better-sqlite3', '@napi-rs/canvas', 'pdfkit', 'fontkit'] },
  build: {
    ssr: 'src/cli/spx.ts',
    outDir: 'out/cli',
    target: 'node20',
    license: { fileName: 'third-party-licences.md' },
  },
});
