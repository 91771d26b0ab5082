import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

async function crossings(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.filter(({ ruleId }) => ruleId === 'spx/layers').map(({ message }) => message);
}

test.each([
  ['src/engine/a.ts', "import 'node:fs';", 'src/engine may not import Node.'],
  ['src/engine/inputs/a.ts', "export * from '../../tables/source';", 'src/engine may not import tables.'],
  ['src/project/a.ts', "await import('../report/format');", 'src/project may not import report.'],
  ['src/presentation/a.ts', "import 'node:fs';", 'src/presentation may not import Node.'],
  ['src/renderer/a.ts', "import '../report/render-report';", 'src/renderer may not import report.'],
  ['src/cli/a.ts', "import 'electron';", 'src/cli may not import Electron.'],
  ['src/main/a.ts', "import 'node:https';", 'src/main may not import the network.'],
  ['src/renderer/A.svelte', "<script>import '../main/about';</script>", 'src/renderer may not import main.'],
  ['src/renderer/a.ts', "import 'better-sqlite3';", 'src/renderer may not import Node.'],
])('%s: %s is refused', async (file, code, message) => {
  expect(await crossings(file, code)).toEqual([message]);
});

test.each([
  ['src/renderer/a.ts', "import '../ipc/client';"],
  ['src/main/a.ts', "import 'electron';"],
  ['src/cli/a.ts', "import '../../package.json';"],
  ['src/engine/a.ts', "import './report/b';"],
])('%s: %s is allowed', async (file, code) => {
  expect(await crossings(file, code)).toEqual([]);
});
