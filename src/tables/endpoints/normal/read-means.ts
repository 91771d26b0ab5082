import { normal } from '../../../engine/endpoints/normal';
import type { MeanArm } from '../../../engine/endpoints/normal/arm';
import type { Reading } from '../../cells/numbers';
import type { ImportOptions } from '../../history/import-options';
import type { Choice } from '../../history/import-preview';
import { columnName, filledTexts, type Column } from '../../history/table';
import { rounded, type SpreadKind } from '../../measures/figure-cell';
import { isBare, slackOf, type FigureAt, type FigureReader } from '../../measures/figure-reader';
import type { Conversion, RowArm } from '../arm-reader';
import { spreadNamedBy } from './layout';
import { isCentred, reachOf, sdFromError } from './spreads';

/** A spread as the table gives it. That of an interval is half its width. */
export interface Spread {
  column: Column;
  value: number;
  kind: SpreadKind | undefined;
  /** The user or the row itself said what kind it is. */
  isStated: boolean;
  level?: number;
  limits?: [Reading, Reading];
}

export interface MeanRow extends RowArm<MeanArm> {
  row: number;
  spread?: Spread;
  /** As written after the mean. */
  unit?: string;
}

const LEVELS = [95, 90, 99, 80];
const KIND_CELL = /^\s*(sd|se)m?\s*$/i;
const STATED_LEVEL =
  /(?<![\d.])([5-9]\d(?:\.\d+)?) ?%|(?:ci|cl|lower|upper)[ _.]?(80|9\d)(?!\d)|(?<!\d)(80|9\d)[ _.]?(?:ci|cl|lower|upper)/i;

function levelIn(...headers: string[]): number | undefined {
  const stated = headers.map((header) => STATED_LEVEL.exec(header)?.slice(1).find(Boolean)).find(Boolean);
  return stated === undefined ? undefined : Number(stated);
}

/** Reads a row's mean or log rate, and turns whatever spread it has into an SD. */
export class MeanReader {
  private readonly conversions: Conversion[] = [];

  constructor(
    private readonly cells: FigureReader,
    private readonly options: ImportOptions,
    private readonly logScale: boolean,
  ) {}

  private between(
    lower: Reading | undefined,
    upper: Reading | undefined,
    column: Column,
    level?: number,
  ): Spread | undefined {
    if (!lower || !upper) return;
    if (lower.value >= upper.value)
      return this.cells.fault(
        column,
        `the interval runs from ${lower.value} to ${upper.value}. Its lower limit must be below the upper.`,
      );
    return {
      column,
      value: (upper.value - lower.value) / 2,
      kind: 'ci',
      isStated: true,
      level,
      limits: [lower, upper],
    };
  }

  /** `headed` is the kind that the column's role or header gives. */
  private spreadIn(figure: FigureAt | undefined, text: string | undefined, headed?: SpreadKind): Spread | undefined {
    if (!figure) return;
    const { cells, options } = this;
    const { column, lower, upper } = figure;
    const level = figure.level ? Number(figure.level) : levelIn(column.header);
    if (lower !== undefined) {
      if ((figure.kind ?? headed ?? 'ci') === 'ci')
        return this.between(cells.number(lower, column), cells.number(upper, column), column, level);
      return cells.fault(
        column,
        `${cells.textAt(column)} holds an interval, where one number is expected. Correct the cell or its header.`,
      );
    }
    const beside = filledTexts(cells.row).flatMap((cell) => KIND_CELL.exec(cell)?.[1].toLowerCase() ?? []);
    const stated =
      options.rowSpread?.[cells.row.row] ??
      figure.kind ??
      (beside.length === 1 ? (beside[0] as SpreadKind) : undefined);
    const hasBoth = cells.columnOf('sd') && cells.columnOf('se');
    // Under "95% CI", a lone number is half the width only after a ±.
    const named = headed === 'ci' && !figure.plusMinus ? undefined : headed;
    const kind = stated ?? (hasBoth ? (named ?? options.spread) : (options.spread ?? named));
    const value = cells.positive(text, column, kind === 'sd' || kind === 'se' ? kind.toUpperCase() : 'spread')?.value;
    return value === undefined ? undefined : { column, value, kind, isStated: stated !== undefined, level };
  }

  private spread(centre: FigureAt | undefined): Spread | undefined {
    const { cells } = this;
    const inColumn = (role: string, kind?: SpreadKind): Spread | undefined => {
      // An interval's column may repeat the mean before it.
      const figure = cells.figure(
        role,
        (each) => each.value === undefined || isBare(each) || (kind === 'ci' && each.lower !== undefined),
        kind === 'ci' ? '10.1 to 14.5' : 'a number',
      );
      return this.spreadIn(figure, figure?.spread ?? figure?.value, kind);
    };
    const limits = ['lower', 'upper'].flatMap((role) => cells.figure(role, isBare, 'a number') ?? []);
    const [lower, upper] = limits.map(({ value, column }) => cells.number(value, column));
    const all = [
      this.spreadIn(centre, centre?.spread, spreadNamedBy(centre?.column.header ?? '')),
      inColumn('sd', 'sd'),
      inColumn('se', 'se'),
      inColumn('interval', 'ci'),
      limits.length === 2
        ? this.between(lower, upper, limits[0].column, levelIn(...limits.map(({ column }) => column.header)))
        : undefined,
      inColumn('spread'),
    ].filter((each) => each !== undefined);
    // Only its interval says how well a rate's log is known.
    const order = centre?.column === cells.columnOf('rate') ? ['ci'] : ['sd', 'se', 'ci'];
    return order.map((kind) => all.find((each) => each.kind === kind)).find(Boolean) ?? all[0];
  }

  private askForKind({ column }: Spread): undefined {
    const choices: Choice[] = [
      ...(this.logScale ? [] : [{ label: 'Standard deviations', answer: { spread: 'sd' as const } }]),
      { label: 'Standard errors', answer: { spread: 'se' } },
      { label: 'Half the width of confidence intervals', answer: { spread: 'ci' } },
    ];
    const message = `Nothing shows what the spreads in ${columnName(column)} are, and an SD is √n times a standard error. Say which.`;
    this.cells.result.questions.push({ column: column.index, message, choices });
  }

  private askForLevel({ column }: Spread): undefined {
    this.cells.result.questions.push({
      column: column.index,
      message: `Nothing shows the level of the intervals in ${columnName(column)}. Say it, if they are confidence intervals; a range or quartiles cannot be used.`,
      choices: LEVELS.map((ciLevel) => ({ label: `${ciLevel}% confidence intervals`, answer: { ciLevel } })),
    });
  }

  /** Half the width of an interval on the scale of the estimate, which must lie in its middle. */
  private halfWidth({ limits, value, column }: Spread, centre: Reading, isRate: boolean): number | undefined {
    if (!limits) return value;
    const scaled = (reading: Reading): number => (isRate ? Math.log(reading.value) : reading.value);
    const slack = Math.max(...[centre, ...limits].map((each) => slackOf(each) / (isRate ? each.value : 1)));
    const [lower, upper] = limits.map(scaled);
    if (isCentred(scaled(centre), lower, upper, 2 * slack) && Number.isFinite(lower)) return (upper - lower) / 2;
    return this.cells.fault(
      column,
      `${centre.value} is not in the middle of ${limits[0].value} to ${limits[1].value}${isRate ? ' on the log scale' : ''}, so that is not its confidence interval. Correct it, or leave the row out.`,
    );
  }

  private sd(spread: Spread, centre: Reading, patients: number, isRate: boolean): number | undefined {
    const { cells, logScale } = this;
    if (isRate && !spread.limits)
      return cells.fault(
        spread.column,
        'a rate needs the limits of its confidence interval. A standard error goes with the log rate.',
      );
    if (!spread.kind) return this.askForKind(spread);
    if (spread.kind === 'sd')
      return logScale ? cells.fault(spread.column, 'a log rate needs its standard error, not an SD.') : spread.value;
    const converted = (error: number, how: string, from: string): number => {
      const sd = sdFromError(error, patients, logScale);
      const result = logScale ? `SE ${Number(error.toPrecision(4))}` : `SD ${Number(sd.toPrecision(4))}`;
      this.conversions.push({ of: logScale ? 'standard errors' : 'SDs', how, example: `${from} gives ${result}` });
      return sd;
    };
    if (spread.kind === 'se')
      return logScale
        ? spread.value * Math.sqrt(patients)
        : converted(spread.value, 'from standard errors, as SE × √n', `SE ${spread.value}`);
    const half = this.halfWidth(spread, centre, isRate);
    const level = spread.level ?? this.options.ciLevel;
    if (half === undefined) return;
    if (level === undefined) return this.askForLevel(spread);
    return converted(
      half / reachOf(level, logScale ? null : patients),
      `from ${level}% confidence intervals, by ${logScale ? 'the normal distribution' : "Student's t"}`,
      spread.limits?.map(({ value }) => value).join(' to ') ?? `± ${spread.value}`,
    );
  }

  read(): MeanRow {
    const { cells, conversions, logScale } = this;
    const centreIn = (role: string): FigureAt | undefined =>
      cells.figure(role, ({ value, over }) => value !== undefined && !over, '12.3, 12.3 (4.5) or 12.3 (10.1 to 14.5)');
    const patients = cells.patients() ?? cells.absent(['patients'], 'number of patients');
    const figure = centreIn('mean') ?? centreIn('rate') ?? cells.absent(['mean', 'rate'], logScale ? 'rate' : 'mean');
    const isRate = !!figure && figure.column === cells.columnOf('rate');
    const centre =
      figure &&
      (isRate ? cells.positive(figure.value, figure.column, 'rate') : cells.number(figure.value, figure.column));
    const mean = centre && isRate ? rounded(Math.log(centre.value)) : centre?.value;
    if (centre && isRate)
      conversions.push({ of: 'log rates', how: 'from rates', example: `${centre.value} gives ${mean}` });
    const spreadRoles = ['sd', 'se', 'interval', 'lower', 'spread', 'mean', 'rate'];
    const spread =
      this.spread(figure) ?? cells.absent(spreadRoles, `${logScale ? '' : 'SD, '}standard error or interval`);
    const sd = spread && centre && patients ? this.sd(spread, centre, patients, isRate) : undefined;
    const isRead = patients !== undefined && mean !== undefined;
    const arm = cells.finish(
      normal,
      {
        data: isRead && sd !== undefined ? { patients, mean, sd } : null,
        patients,
        amounts: [patients, isRead ? patients * mean : undefined],
        slack: [0, centre && patients ? patients * slackOf(centre) : 0],
        shown: `${centre?.value ?? '?'} (n = ${patients ?? '?'})`,
        conversions,
      },
      { patients: ['patients'], mean: ['mean', 'rate'], sd: spreadRoles },
    );
    return { ...arm, row: cells.row.row, spread, unit: figure?.unit };
  }
}
