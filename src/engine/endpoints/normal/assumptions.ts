import { counted, list } from '../../../core/phrases';
import type { Warning } from '../../results/analysis';
import type { ArmsInUse } from '../endpoint';
import { formatMeasured } from '../measured';
import type { NormalShape } from '.';
import { pooledMeans } from './arm';

/** With fewer patients, a 95% interval that takes the SD as known covers less than 94%. */
const FEWEST_FOR_KNOWN_SD = 30;
/** A standard error taken for an SD is too small by √n, which is more than this from 10 patients on. */
const UNLIKE_SD = 3;

export function normalWarnings({ history, arms }: ArmsInUse<NormalShape>): Warning[] {
  const messages: string[] = [];
  const small = arms.filter(([, arm]) => arm.patients < FEWEST_FOR_KNOWN_SD);
  if (small.length > 0) {
    const sizes = list(small.map(([name, arm]) => `the ${name} arm has ${counted(arm.patients, 'patient')}`));
    messages.push(
      `The SD is taken as known, but ${sizes}. Below ${FEWEST_FOR_KNOWN_SD}, its own uncertainty makes intervals too narrow and success too likely.`,
    );
  }
  if (history.length > 0) {
    const sigma = pooledMeans(history).sd;
    const unlike = arms.find(([, { sd }]) => sd > UNLIKE_SD * sigma || sigma > UNLIKE_SD * sd);
    if (unlike)
      messages.push(
        `The ${unlike[0]} arm's SD (${formatMeasured(unlike[1].sd)}) is far from the history's (${Number(sigma.toPrecision(3))}). Check the units, and that no standard error was taken for an SD.`,
      );
  }
  const sds = history.map(({ sd }) => sd).sort((a, b) => a - b);
  const typical = sds[sds.length >> 1];
  if (typical > UNLIKE_SD * sds[0])
    messages.push(
      `A historical trial has an SD of ${Number(sds[0].toPrecision(3))}, where ${Number(typical.toPrecision(3))} is typical, so it outweighs the others. Check that it is not a standard error.`,
    );
  return messages.map((message) => ({ code: 'assumption', message }));
}
