import type { Endpoint } from '../../../engine/endpoints/endpoint';
import * as endpoints from '../../../engine/endpoints/rate';
import { pooledEvents, type RateTrial } from '../../../engine/endpoints/rate/arm';
import { counted, grouped } from '../../../core/phrases';
import { figureReaders } from '../../measures/figure-reader';
import { measuredColumns } from '../../measures/measured-columns';
import type { ArmReader } from '../arm-reader';
import type { Target } from '../target';
import { rateEntry } from './entry';
import { layoutFor, rolesFor } from './layout';
import { EventReader } from './read-events';
import { timeUnitIn } from './times';

type RateReader = ArmReader<endpoints.RateShape>;

const short = (value: number): string => grouped(Number(value.toPrecision(6)));

function rateReader(endpoint: Endpoint<endpoints.RateShape>, isFirstEvent: boolean, target: Target): RateReader {
  const wanted = timeUnitIn(target.unit ?? '');
  const full = ({ events, exposure, patients }: RateTrial): string =>
    `${counted(events, 'event')} in ${wanted ? `${short(exposure)} patient-${wanted}s` : `an exposure of ${short(exposure)}`}${patients ? ` (${counted(patients, 'patient')})` : ''}`;
  return {
    ...measuredColumns(layoutFor(isFirstEvent)),
    endpoint,
    words: {
      data: `events with their exposure${isFirstEvent ? ' or median' : ''}`,
      choice: isFirstEvent ? 'a time-to-event endpoint (survival)' : 'a count endpoint',
      numbers: 'results',
    },
    roles: rolesFor(isFirstEvent),
    read(table, columns, markOf, options) {
      const rows = figureReaders(table, columns, markOf, options).map((cells) => new EventReader(cells, options));
      const shown = rows.map(({ exposure }) => exposure?.unit).find(Boolean);
      const unit = wanted ?? shown;
      return {
        arms: rows.map((row) => row.arm(endpoint, unit, !shown)),
        compare(trials, { notices, problems }) {
          if (problems.length > 0 || trials.some(({ data }) => !data)) return;
          if (wanted && !shown)
            notices.push({
              message: `The table gives no unit of time. Its exposures were taken to be patient-${wanted}s, as in the plan.`,
            });
          if (!wanted && shown)
            notices.push({
              message: `The exposures are in patient-${shown}s. Give the new trial's exposure and follow-up in ${shown}s too.`,
            });
        },
      };
    },
    review: {
      type: null,
      columns: null,
      holds: 'events over time',
      refusal: (titles) =>
        `A review's export gives no time at risk for analysis ${titles}. Make a table of each control arm's events and exposure.`,
    },
    entry: rateEntry(wanted, isFirstEvent),
    brief: ({ events, exposure, patients }) =>
      `${grouped(events)} in ${short(exposure)}${patients ? ` (n = ${grouped(patients)})` : ''}`,
    full,
    total: (arms) => full(pooledEvents(arms)),
  };
}

export const count = (target: Target): RateReader => rateReader(endpoints.count, false, target);
export const survival = (target: Target): RateReader => rateReader(endpoints.survival, true, target);
