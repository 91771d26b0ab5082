import { mostly } from '../../history/column-candidates';
import { headerWords, mentionsPercent } from '../../history/header-names';
import type { Layout } from '../../measures/measure-arms';
import { figuresOf, PATIENTS, term, type Vocabulary } from '../../measures/measure-headers';
import type { ResultRole } from '../arm-reader';
import { PERSON, ratePerIn, TIME_WORDS } from './times';

const FOLLOW_UP = 'follow ?up|fu';
const PERSON_TIME = `${PERSON} ?(?:time|${TIME_WORDS})|p(?:t|at)?y(?:ea)?r?s?|pyar`;
const MULTIPLE = '(?:10+s?(?: 000)*|hundreds?|thousands?)';

const RATE = term(
  'rate',
  `(?:annual\\w* )?(?:incidence )?rates?|incidence|hazard|ir|eair|arr|per ?(?:\\d+(?: 000)* ?|${MULTIPLE} )?(?:${PERSON_TIME}|(?:${PERSON} per )?(?:${TIME_WORDS}))|10+ ?py`,
);
const MEAN_FOLLOW_UP = term('follow-up', `(?:mean|average|avg) (?:${FOLLOW_UP}|exposure)(?: time)?`, true);
const EXPOSURE = term(
  'exposure',
  `(?:${MULTIPLE} )?(?:${PERSON_TIME})(?: (?:of )?(?:${FOLLOW_UP}|at risk|observation))?|exposure(?: time)?|(?:time|${TIME_WORDS}) at risk|total (?:${FOLLOW_UP}|time)(?: time)?`,
);
const MEDIAN = term('median', 'median(?: (?:survival )?time)?(?: to event)?|m(?:os|pfs)');
const EVENTS = term('events', 'n?events?|evts?|n?deaths?|died|episodes|cases|relapses|exacerbations|^d$');
const VAGUE = [
  term('events', '^(?:x|y|r|count|number)$', true),
  term('exposure', 'time', true),
  term('follow-up', FOLLOW_UP, true),
];
/** Words that only describe a time. */
const ASIDES = term('', `${TIME_WORDS}|${MULTIPLE}|(?:\\d\\d )?ci`);

const ROLES: Record<string, ResultRole> = {
  events: { label: 'Events', holds: 'events', isWhole: true },
  exposure: { label: 'Exposure', holds: 'exposures' },
  rate: { label: 'Event rate', holds: 'rates' },
  median: { label: 'Median time to event', holds: 'medians' },
  'follow-up': { label: 'Mean time at risk', holds: 'mean times at risk' },
  patients: { label: 'Patients', holds: 'patients', isWhole: true },
};

/** Only a time to each patient's first event has a median. */
export const rolesFor = (isFirstEvent: boolean): Record<string, ResultRole> =>
  Object.fromEntries(Object.entries(ROLES).filter(([role]) => isFirstEvent || role !== 'median'));

const says = (header: string, { pattern }: { pattern: RegExp }): boolean =>
  headerWords(header).join(' ').search(pattern) >= 0;

/** What the second number of "19/398" or "19 (398)" is, under this header. */
export function secondUnder(header: string): 'exposure' | 'patients' | undefined {
  const [, second = ''] = /[/(](.*)/.exec(header) ?? [];
  if (/rate|per|\//i.test(second) || /^\s*10/.test(second)) return;
  if (says(second, EXPOSURE)) return 'exposure';
  return header.includes('/') && says(second, PATIENTS) ? 'patients' : undefined;
}

function vocabulary(isFirstEvent: boolean): Vocabulary {
  return {
    terms: [RATE, MEAN_FOLLOW_UP, EXPOSURE, ...(isFirstEvent ? [MEDIAN] : []), EVENTS, PATIENTS, ...VAGUE, ASIDES],
    letters: { x: 'events', t: 'exposure', n: 'n' },
    foreign: new RegExp(
      `\\b(log|ln|sd|se|lower|upper|lcl|ucl|median (${FOLLOW_UP})${isFirstEvent ? '' : '|median'})\\b`,
    ),
    outcome: /\b(os|pfs|efs|dfs|rfs|overall|progression free|survival|primary|outcome|endpoint)\b/,
    byCells(named, header, figures) {
      const isPaired = mostly(figures, ({ over, spread }) => (over ?? spread) !== undefined);
      const [first] = header.split(/[/(]/);
      const startsWithEvents = says(first, EVENTS) && !says(first, RATE);
      if (named === ASIDES) return null;
      if (isPaired && (startsWithEvents || secondUnder(header)))
        return startsWithEvents ? EVENTS : { ...EVENTS, weak: true };
      // A share of the patients is no rate over time.
      if (mentionsPercent(header)) return named === RATE && ratePerIn(header) ? named : null;
      if (named === PATIENTS && isPaired) return null;
      // Patients with an event may have had several.
      return named === EVENTS && !isFirstEvent && new RegExp(`${PERSON}.*with`, 'i').test(header)
        ? { ...EVENTS, weak: true }
        : named;
    },
  };
}

export function layoutFor(isFirstEvent: boolean): Layout {
  return {
    vocabulary: vocabulary(isFirstEvent),
    outcomes: ['events', 'rate'],
    sizes: ['exposure', 'patients'],
    lacks(has) {
      const events = has('events');
      if (!events)
        return has('rate') && has('exposure')
          ? null
          : { what: 'the events (such as "events" or "deaths")', roles: ['events'] };
      const second = figuresOf(events).some(({ over, spread }) => over ?? spread) && secondUnder(events.header);
      if (second === 'exposure' || ['exposure', 'rate', 'median'].some(has)) return null;
      if (has('follow-up'))
        return has('patients') || second
          ? null
          : { what: 'the patients, who were at risk for the mean time', roles: ['patients'] };
      return {
        what: `the exposure (such as "exposure" or "patient-years")${isFirstEvent ? ', the median' : ''} or the rate`,
        roles: ['exposure', ...(isFirstEvent ? ['median'] : []), 'rate', 'follow-up'],
      };
    },
  };
}
