import type { Endpoint } from '../../../engine/endpoints/endpoint';
import { exposureFromMedian, type RateTrial } from '../../../engine/endpoints/rate/arm';
import { grouped, list } from '../../../core/phrases';
import { cellAt } from '../../cells/grid';
import type { Reading } from '../../cells/numbers';
import type { ImportOptions } from '../../history/import-options';
import { MOST_CHOICES } from '../../history/import-preview';
import { columnName, type Column } from '../../history/table';
import { rounded, type Figure } from '../../measures/figure-cell';
import { slackOf, type FigureReader } from '../../measures/figure-reader';
import type { Conversion, RowArm } from '../arm-reader';
import { secondUnder } from './layout';
import { TIME_UNITS, type TimeUnit } from './options';
import { inUnit, multipleIn, ratePerIn, timeUnitIn } from './times';

/** A number that involves a time, with the unit that the table or the user gives it. */
interface Timed extends Reading {
  column: Column;
  unit?: TimeUnit;
}

export interface Exposure extends Timed {
  /** It was given as such, and not worked out. */
  isDirect: boolean;
}

const MULTIPLIERS = [100, 1000, 1, 100_000];
const NOT_REACHED = /^\s*(not (yet )?reached|n\.?e\.?|not estimable|inf)\b/i;

const hasKnownUnit = ({ value, unit, over }: Figure): boolean =>
  value !== undefined && over === undefined && (unit === undefined || timeUnitIn(unit) !== undefined);

/** Reads a row's events, and its exposure from whatever gives it. */
export class EventReader {
  private readonly conversions: Conversion[] = [];
  private events?: number;
  private patients?: number;
  readonly exposure?: Exposure;

  constructor(
    private readonly cells: FigureReader,
    private readonly options: ImportOptions,
  ) {
    this.patients = cells.patients();
    const direct = this.readEvents() ?? this.readExposure();
    this.events ??= options.events?.[cells.row.row] ?? (direct && this.eventsFromRate(direct));
    if (this.events === undefined) cells.absent(['events', 'rate'], 'number of events');
    this.exposure = direct ? { ...direct, isDirect: true } : this.workOutExposure();
    if (!this.exposure) cells.absent(['exposure', 'rate', 'median', 'follow-up', 'events'], 'exposure');
  }

  private timed(text: string | undefined, column: Column, noun: string, own?: string): Timed | undefined {
    const reading = this.cells.positive(text, column, noun);
    return reading && { ...reading, column, unit: timeUnitIn(own ?? column.header) ?? this.options.timeUnit };
  }

  /** An interval or a spread after the value is passed over. */
  private timeIn(role: string, noun: string, fits = hasKnownUnit): Timed | undefined {
    const figure = this.cells.figure(role, fits, 'a number');
    return figure && this.timed(figure.value, figure.column, noun, figure.unit);
  }

  private multiplied(exposure: Timed | undefined): Timed | undefined {
    const multiple = exposure && multipleIn(exposure.column.header);
    if (!exposure || !multiple) return exposure;
    const value = rounded(exposure.value * multiple);
    this.conversions.push({
      of: 'exposures',
      how: `from multiples of ${grouped(multiple)}`,
      example: `${exposure.value} gives ${grouped(value)}`,
    });
    return { ...exposure, value, decimals: exposure.decimals - Math.log10(multiple) };
  }

  private readExposure(): Timed | undefined {
    const isSingle = (figure: Figure): boolean => hasKnownUnit(figure) && (figure.spread ?? figure.lower) === undefined;
    return this.multiplied(this.timeIn('exposure', 'exposure', isSingle));
  }

  /** Gives the exposure where it shares the events' cell. */
  private readEvents(): Timed | undefined {
    const { cells } = this;
    const second = secondUnder(cells.columnOf('events')?.header ?? '');
    const fits = ({ value, unit, lower, over }: Figure): boolean =>
      value !== undefined && !unit && !lower && (!over || !!second);
    const figure = cells.figure('events', fits, 'a whole number');
    if (!figure) return;
    const { column, value = '', over, spread } = figure;
    this.events = cells.count(value, column, 'events', 0);
    if (second === 'patients' && over) this.patients ??= cells.count(over, column, 'patients', 1);
    return second === 'exposure' ? this.multiplied(this.timed(over ?? spread, column, 'exposure')) : undefined;
  }

  /** The rate, with the exposure to which it refers. */
  private rate(): (Timed & { per: number }) | undefined {
    const { cells, options } = this;
    const figure = cells.figure('rate', (each) => hasKnownUnit(each) && !each.unit, 'a number');
    const reading = figure && cells.number(figure.value, figure.column);
    if (!figure || !reading) return;
    const { column } = figure;
    if (reading.value < 0) return cells.fault(column, 'the rate cannot be negative.');
    const unit = timeUnitIn(column.header) ?? options.timeUnit;
    const hasSign = cellAt(cells.row, column.index).text.includes('%');
    const per = options.ratePer ?? ratePerIn(hasSign ? `${column.header} %` : column.header);
    if (per) return { ...reading, column, unit, per };
    cells.result.questions.push({
      column: column.index,
      message: `Nothing shows to how much exposure the rates in ${columnName(column)} refer. Say it, if they are events over time at risk; a share of the patients cannot be used.`,
      choices: MULTIPLIERS.map((ratePer) => ({
        label: `Per ${grouped(ratePer)} ${unit ? `patient-${unit}` : 'unit'}${ratePer > 1 ? 's' : ''}${unit ? '' : ' of exposure'}`,
        answer: { ratePer },
      })),
    });
  }

  private eventsFromRate(exposure: Timed): number | undefined {
    const { cells } = this;
    const rate = cells.faulty ? undefined : this.rate();
    if (!rate) return;
    const scale = (exposure.unit && rate.unit ? inUnit(1, exposure.unit, rate.unit) : 1) / rate.per;
    const product = (sign: number): number =>
      (rate.value + sign * slackOf(rate)) * (exposure.value + sign * slackOf(exposure)) * scale;
    const [least, most] = [Math.max(0, Math.ceil(product(-1) - 1e-9)), Math.floor(product(1) + 1e-9)];
    const given = `a rate of ${rate.value} per ${grouped(rate.per)} over an exposure of ${grouped(exposure.value)}`;
    if (least === most) {
      this.conversions.push({
        of: 'events',
        how: 'from rates; exactly one count fits each',
        example: `${given} gives ${least}`,
      });
      return least;
    }
    const nearest = Math.round(product(0));
    const counts = [nearest, nearest - 1, nearest + 1].filter(
      (count, at) => at === 0 || (count >= least && count <= most),
    );
    const range =
      most - least < MOST_CHOICES && counts.length > most - least
        ? list(
            counts.toSorted((a, b) => a - b),
            'or',
          )
        : `any count from ${least} to ${most}`;
    cells.result.questions.push({
      ...cells.place(
        rate.column,
        `${given} ${least > most ? 'fits no whole number of events' : `could be ${range} events`}. Give the count.`,
      ),
      choices: counts.map((count) => ({ label: String(count), answer: { events: { [cells.row.row]: count } } })),
      takesCount: true,
    });
  }

  private workOutExposure(): Exposure | undefined {
    const { cells, events, patients } = this;
    if (events === undefined || cells.faulty) return;
    const from = (source: Timed, exact: number, how: string, given: string): Exposure | undefined => {
      if (!(exact > 0 && exact < Infinity))
        return cells.fault(
          source.column,
          `${events} events and ${given} do not give a time at risk. Enter the exposure itself.`,
        );
      const value = rounded(exact);
      this.conversions.push({
        of: 'exposures',
        how,
        example: `${given} with ${events} events gives ${grouped(Number(value.toPrecision(5)))}`,
      });
      return { ...source, value, decimals: -Math.log10((2 * value * slackOf(source)) / source.value), isDirect: false };
    };
    const rate = this.rate();
    if (rate)
      return from(
        rate,
        (events / rate.value) * rate.per,
        'from rates, as events ÷ rate, and share their rounding',
        `a rate of ${rate.value} per ${grouped(rate.per)}`,
      );
    const medians = cells.columnOf('median');
    const median =
      cells.faulty || NOT_REACHED.test(cellAt(cells.row, medians?.index).text)
        ? undefined
        : this.timeIn('median', 'median');
    if (median)
      return from(
        median,
        exposureFromMedian(events, median.value),
        'from medians, as events × median ÷ ln 2, which assumes a constant hazard',
        `a median of ${median.value}`,
      );
    const time = this.timeIn('follow-up', 'mean time at risk');
    if (time && patients)
      return from(time, patients * time.value, 'as patients × mean time at risk', `${patients} × ${time.value}`);
  }

  private askForUnit({ column }: Exposure): undefined {
    this.cells.result.questions.push({
      column: column.index,
      message: `Nothing shows the unit of time in ${columnName(column)}. Say which it is.`,
      choices: TIME_UNITS.map((timeUnit) => ({
        label: `${timeUnit[0].toUpperCase()}${timeUnit.slice(1)}s`,
        answer: { timeUnit },
      })),
    });
  }

  /** The arm with its exposure in `unit`. A bare exposure is taken to be in that unit only if `isAssumed`. */
  arm(endpoint: Endpoint, unit: TimeUnit | undefined, isAssumed: boolean): RowArm<RateTrial> {
    const { events, patients, exposure: given, conversions } = this;
    const factor = given?.unit && unit ? inUnit(1, given.unit, unit) : 1;
    let exposure = given && (factor === 1 ? given.value : rounded(given.value * factor));
    if (given && unit && !given.unit && !(given.isDirect && isAssumed)) exposure = this.askForUnit(given);
    if (given && factor !== 1)
      conversions.push({
        of: 'exposures',
        how: `in patient-${unit}s, from ${given.unit}s`,
        example: `${grouped(given.value)} gives ${grouped(exposure ?? 0)}`,
      });
    return this.cells.finish(
      endpoint,
      {
        data: events === undefined || exposure === undefined ? null : { events, exposure, patients: patients ?? null },
        patients,
        amounts: [given && given.value * factor, events],
        slack: [given ? slackOf(given) * factor : 0, 0],
        shown: `${events ?? '?'} in ${given ? Number(given.value.toPrecision(5)) : '?'}`,
        conversions,
      },
      { events: ['events', 'rate'], exposure: ['exposure', 'rate', 'median'], patients: ['patients'] },
    );
  }
}
