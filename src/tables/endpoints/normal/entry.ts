import { standardError, type MeanArm } from '../../../engine/endpoints/normal/arm';
import { hasSpread, rounded, splitFigure, type Figure } from '../../measures/figure-cell';
import type { ArmEntry, ArmField, Entered, ReadTyped } from '../arm-reader';
import { isCentred, reachOf } from './spreads';

const SPREAD = 2;
const PATIENTS: ArmField = { name: 'patients', label: 'Patients', noun: 'patients', kind: 'whole' };

/** A figure's spread, as it would be typed in a cell of its own. */
function spreadText({ kind, level, spread, lower, upper }: Figure): string {
  const label = `${level ? `${level}% ` : ''}${kind?.toUpperCase() ?? ''}`;
  return `${label} ${spread === undefined ? `${lower} to ${upper}` : `${kind && kind !== 'ci' ? '' : '± '}${spread}`}`.trim();
}

/** The standard error that a typed spread stands for, or why that is not known. */
function errorOf(figure: Figure, [patients, mean]: number[], read: ReadTyped, logScale: boolean): number | string {
  const [spread, lower, upper] = [figure.spread, figure.lower, figure.upper].map((text) => read(text ?? '', 'decimal'));
  if (figure.kind === 'sd') return 'A log rate needs its standard error, not an SD.';
  if (figure.spread !== undefined && !figure.kind)
    return logScale
      ? `Type ${figure.spread} if it is the standard error, or “95% CI ± ${figure.spread}”.`
      : `${figure.spread} could be an SD or a standard error. Type ${figure.spread} for an SD, or “SE ${figure.spread}”.`;
  if (!logScale && !(patients > 0)) return 'Enter the patients, and this becomes an SD.';
  if (figure.kind === 'se') return spread;
  if (!figure.level || Number(figure.level) < 50)
    return `Give the interval’s level, as in “${spreadText({ ...figure, kind: 'ci', level: '95' })}”.`;
  const decimals = Math.min(
    ...[figure.lower, figure.upper].map((text) => /[.,](\d+)$/.exec(text ?? '')?.[1].length ?? 0),
  );
  if (figure.lower !== undefined && !(lower < upper && isCentred(mean, lower, upper, 10 ** -decimals)))
    return `The ${logScale ? 'log rate' : 'mean'} must lie in the middle of its confidence interval.`;
  return (
    (figure.lower === undefined ? spread : (upper - lower) / 2) /
    reachOf(Number(figure.level), logScale ? null : patients)
  );
}

function enter(typed: string[], read: ReadTyped, logScale: boolean): Entered {
  const centre = splitFigure(typed[1]);
  const texts =
    centre?.value && hasSpread(centre) && !centre.unit ? [typed[0], centre.value, spreadText(centre)] : typed;
  const figure = splitFigure(texts[SPREAD]);
  if (!figure || figure.value !== undefined) return { texts };
  if (figure.kind === (logScale ? 'se' : 'sd') && figure.spread) return { texts: texts.with(SPREAD, figure.spread) };
  const numbers = [read(texts[0], 'whole'), read(texts[1], 'decimal')];
  const error = errorOf(figure, numbers, read, logScale);
  if (typeof error === 'string') return { texts, doubt: [SPREAD, error] };
  if (!(error > 0)) return { texts, doubt: [SPREAD, 'The spread must be a number above 0.'] };
  const spread = rounded(logScale ? error : error * Math.sqrt(numbers[0]));
  const result = logScale ? `SE ${spread}` : `SD ${spread}, for ${numbers[0]} patients`;
  return { texts: texts.with(SPREAD, String(spread)), note: `${texts[SPREAD]} became ${result}.` };
}

export const meanEntry = (unit?: string): ArmEntry<MeanArm> => ({
  fields: [
    PATIENTS,
    { name: 'mean', label: 'Mean', noun: 'mean', unit, kind: 'decimal' },
    { name: 'sd', label: 'SD', noun: 'SD', unit, kind: 'decimal' },
  ],
  needs: () => 'its control patients, and their mean with an SD, a standard error or a confidence interval',
  hint: 'SD also takes “SE 1.2” or “95% CI 3.1 to 7.9”',
  numbers: ({ patients, mean, sd }) => [patients, mean, sd],
  arm: ([patients, mean, sd]) => ({ patients: patients ?? NaN, mean: mean ?? NaN, sd: sd ?? NaN }),
  enter: (texts, read) => enter(texts, read, false),
});

export const LOG_RATE_ENTRY: ArmEntry<MeanArm> = {
  fields: [
    PATIENTS,
    { name: 'mean', label: 'Log rate', noun: 'log rate', kind: 'decimal' },
    { name: 'sd', label: 'SE', noun: 'standard error', kind: 'decimal' },
  ],
  needs: () => 'its control patients, and their log rate with its standard error',
  hint: 'SE also takes “95% CI 0.3 to 0.9”, on the log scale',
  numbers: (arm) => [arm.patients, arm.mean, Number(standardError(arm).toPrecision(14))],
  // The patients' own fault is shown at their field.
  arm: ([patients, mean, error]) => ({
    patients: patients ?? NaN,
    mean: mean ?? NaN,
    sd: (error ?? NaN) * Math.sqrt(patients !== null && patients > 0 ? patients : 1),
  }),
  enter: (texts, read) => enter(texts, read, true),
  reword: (fault) => fault.replace('the SD', 'the standard error').replace('the mean', 'the log rate'),
};
