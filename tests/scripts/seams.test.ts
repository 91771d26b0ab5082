import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

async function namings(file: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `src/engine/${file}` });
  return messages.filter(({ ruleId }) => ruleId === 'spx/seams').map(({ message }) => message.split('. ')[0]);
}

test.each([
  ['design/a.ts', "import '../endpoints/rate/arm';", 'endpoint (engine/endpoints/rate/arm)'],
  ['design/a.ts', "import '../methods/spx';", 'method (engine/methods/spx)'],
  ['analysis/a.ts', "name === 'survival';", 'endpoint (survival)'],
  ['analysis/a.ts', "method === 'independent';", 'method (independent)'],
  ['analysis/a.ts', 'model.priors.rmap;', 'method (rmap)'],
  ['posterior/a.ts', 'arm.responders;', 'endpoint (responders)'],
  ['methods/spx.ts', "import '../endpoints/binary';", 'endpoint (engine/endpoints/binary)'],
  ['endpoints/normal/a.ts', "method === 'spx';", 'method (spx)'],
  ['../project/a.ts', "import '../engine/endpoints/rate/arm';", 'endpoint (engine/endpoints/rate/arm)'],
  ['../renderer/a.ts', "plan.model.endpoint === 'count';", 'endpoint (count)'],
  ['../renderer/a.ts', "expert.name !== 'ind';", 'method (ind)'],
  ['../cli/a.ts', "run({ method: 'independent' });", 'method (independent)'],
  ['../tables/a.ts', 'trial.exposure;', 'endpoint (exposure)'],
])('%s: %s is refused', async (file, code, named) => {
  expect(await namings(file, code)).toEqual([`This names one ${named}`]);
});

test.each([
  ['design/a.ts', "import '../endpoints/registry'; values.map(count);"],
  ['methods/rmap.ts', "import './map';"],
  ['endpoints/binary/a.ts', 'arm.responders;'],
  ['math/a.ts', 'expit(1);'],
  ['../tables/endpoints/rate/a.ts', 'trial.exposure;'],
  ['../renderer/a.ts', "axis.scale === 'count'; weights.map(Number);"],
])('%s: %s is allowed', async (file, code) => {
  expect(await namings(file, code)).toEqual([]);
});
