import type { Counts } from '../../../engine/endpoints/binary/arm';
import { readings, settle } from '../../cells/numbers';
import { splitCountCell } from '../../history/count-cell';
import { countsForRate, rateAgrees } from '../../history/rates';
import type { ArmEntry, ReadTyped } from '../arm-reader';

/** Turns "17/43", "17 (39.5%)" or "39.5%" into the two counts, if that can be done without doubt. */
function spreadResponders(texts: string[], read: ReadTyped): string[] {
  const parts = splitCountCell(texts[1]);
  if (!parts || parts.bare !== undefined) return texts;
  const patients = read(parts.patients ?? texts[0], 'whole');
  const rate = parts.rate === undefined ? null : settle(readings(parts.rate), 'point');
  if (!Number.isInteger(patients) || /\.\d{3}/.test(`${parts.patients} ${parts.count}`)) return texts;
  const counts =
    rate && parts.count === undefined ? countsForRate(rate, 'percent', patients) : [read(parts.count ?? '', 'whole')];
  if (counts.length !== 1 || Number.isNaN(counts[0]) || (rate && !rateAgrees(rate, 'percent', counts[0], patients)))
    return texts;
  return [String(patients), String(counts[0])];
}

export const COUNT_ENTRY: ArmEntry<Counts> = {
  fields: [
    { name: 'patients', label: 'Patients', noun: 'patients', kind: 'whole' },
    { name: 'responders', label: 'Responders', noun: 'responders', kind: 'whole', countsOutcomes: true },
  ],
  needs: (outcomes) => `its control patients and its ${outcomes}`,
  numbers: ({ patients, responders }) => [patients, responders],
  arm: ([patients, responders]) => ({ patients: patients ?? NaN, responders: responders ?? NaN }),
  enter: (texts, read) => ({ texts: spreadResponders(texts, read) }),
  reword: (fault, outcomes) => fault.replace(/^responders/, () => outcomes).replace(' two counts.', ' two.'),
};
