import { normal as endpoint, type NormalShape } from '../../../engine/endpoints/normal';
import { pooledMeans, standardError, type MeanArm } from '../../../engine/endpoints/normal/arm';
import { counted, grouped } from '../../../core/phrases';
import { columnWith } from '../../history/column-roles';
import { isExport } from '../../history/table';
import { figureReaders } from '../../measures/figure-reader';
import { measuredColumns } from '../../measures/measured-columns';
import type { ArmReader, ReviewKind } from '../arm-reader';
import type { Target } from '../target';
import { LOG_RATE_ENTRY, meanEntry } from './entry';
import { LOG_RATE_LAYOUT, LOG_RATE_ROLES, MEAN_LAYOUT, MEAN_ROLES, SPREAD_ROLES } from './layout';
import { MeanReader, type MeanRow } from './read-means';
import { checkUnits, doubtSpreads } from './spread-doubts';

const short = (value: number, digits = 5): string => grouped(Number(value.toPrecision(digits)));
const patientsOf = ({ patients }: MeanArm): string => counted(patients, 'patient');

const REVIEW: ReviewKind = {
  type: /^con/i,
  columns: /^((mean|sd) [12]|(experimental|control) (mean|sd))$/,
  holds: 'means',
  refusal: (titles) => `No means are given in analysis ${titles}. Choose or export a continuous one.`,
};

function reading(logScale: boolean): ArmReader<NormalShape>['read'] {
  return (table, columns, markOf, options) => ({
    arms: figureReaders(table, columns, markOf, options).map((cells) =>
      new MeanReader(cells, options, logScale).read(),
    ),
    compare(trials: MeanRow[], findings) {
      checkUnits(trials, findings);
      // A model's estimate has no SD that its standard error could be taken for.
      const isEstimate = logScale || /^est/i.test(columnWith(table, columns.roles, 'mean')?.header ?? '');
      if (!isEstimate && !isExport(table)) doubtSpreads(trials, options, findings);
    },
  });
}

const means = (unit?: string): ArmReader<NormalShape> => ({
  ...measuredColumns(MEAN_LAYOUT, SPREAD_ROLES),
  endpoint,
  words: { data: 'means with their spreads', choice: 'a continuous endpoint (normal)', numbers: 'results' },
  roles: MEAN_ROLES,
  read: reading(false),
  review: REVIEW,
  entry: meanEntry(unit),
  brief: (arm) => `${short(arm.mean)} (SD ${short(arm.sd, 4)}, n = ${grouped(arm.patients)})`,
  full: (arm) => `mean ${short(arm.mean)} with SD ${short(arm.sd, 4)} in ${patientsOf(arm)}`,
  total(arms) {
    const pooled = pooledMeans(arms);
    return `${patientsOf(pooled)}${arms.length > 0 ? ` and a weighted mean of ${`${short(pooled.mean, 4)} ${unit ?? ''}`.trim()}` : ''}`;
  },
});

export const logRates = (): ArmReader<NormalShape> => ({
  ...measuredColumns(LOG_RATE_LAYOUT, SPREAD_ROLES),
  endpoint,
  words: {
    data: 'log rates with their standard errors',
    choice: 'a continuous endpoint (normal) on the log scale',
    numbers: 'results',
  },
  roles: LOG_RATE_ROLES,
  read: reading(true),
  review: REVIEW,
  entry: LOG_RATE_ENTRY,
  brief: (arm) => `${short(arm.mean)} (SE ${short(standardError(arm), 4)}, n = ${grouped(arm.patients)})`,
  full: (arm) =>
    `log rate ${short(arm.mean)} (a rate of ${short(Math.exp(arm.mean), 3)}) with SE ${short(standardError(arm), 4)} in ${patientsOf(arm)}`,
  total(arms) {
    const pooled = pooledMeans(arms);
    return `${patientsOf(pooled)}${arms.length > 0 ? ` and a weighted rate of ${short(Math.exp(pooled.mean), 3)}` : ''}`;
  },
});

export const normal = ({ model, unit }: Target): ArmReader<NormalShape> => (model.logScale ? logRates() : means(unit));
