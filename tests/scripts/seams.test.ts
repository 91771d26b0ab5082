import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

async function namings(file: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `src/engine/${file}` });
  return messages.filter(({ ruleId }) => ruleId === 'spx/seams').map(({ message }) => message.split('. ')[0]);
}

test.each([
  ['design/a.ts', "import '../endpoints/rate/arm';", 'endpoint (endpoints/rate/arm)'],
  ['design/a.ts', "import '../methods/spx';", 'method (methods/spx)'],
  ['analysis/a.ts', "name === 'survival';", 'endpoint (survival)'],
  ['analysis/a.ts', "method === 'independent';", 'method (independent)'],
  ['analysis/a.ts', 'model.priors.rmap;', 'method (rmap)'],
  ['posterior/a.ts', 'arm.responders;', 'endpoint (responders)'],
  ['methods/spx.ts', "import '../endpoints/binary';", 'endpoint (endpoints/binary)'],
  ['endpoints/normal/a.ts', "method === 'spx';", 'method (spx)'],
])('%s: %s is refused', async (file, code, named) => {
  expect(await namings(file, code)).toEqual([`This names one ${named}`]);
});

test.each([
  ['design/a.ts', "import '../endpoints/registry'; values.map(count);"],
  ['methods/rmap.ts', "import './map';"],
  ['endpoints/binary/a.ts', 'arm.responders;'],
  ['math/a.ts', 'expit(1);'],
])('%s: %s is allowed', async (file, code) => {
  expect(await namings(file, code)).toEqual([]);
});
