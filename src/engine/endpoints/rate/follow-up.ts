import type { Random } from '../../math/random';

/**
 * What happens to a patient who is followed for one unit of time at a rate x. Any other follow-up F and rate λ come to the
 * same with x = λF.
 */
export interface FollowUp {
  /** Whether follow-up ends at the first event. */
  isFirstEvent: boolean;
  approximation: string | null;
  /** The mean events and the mean time at risk, and the x that has so many events. */
  events(x: number): number;
  time(x: number): number;
  rateOf(events: number): number;
  /** d log events / d log x: the share of a change in rate that shows as more events, and not as less time. */
  elasticity(x: number): number;
  /** A scale on which one patient's estimate has an SD near ½, and its inverse. */
  stabilise(x: number): number;
  unstabilise(stable: number): number;
  /** Up to how many events in an arm the estimate moves in steps that matter. */
  wholeEvents(patients: number): number;
  simulate(x: number, random: Random): { events: number; time: number };
}

/** Beyond this a count's SD exceeds 50, and a sum over it equals an integral to three digits. */
const MOST_WHOLE_EVENTS = 2500;
/** The spread of the times at risk hides the steps between counts once events·x² exceeds this. */
const STEPS_HIDDEN = 1.5;

const waitingTime = (x: number, random: Random): number => -Math.log(random.uniform()) / x;

/** Every patient is followed to the end, and may have any number of events. */
export const TO_THE_END: FollowUp = {
  isFirstEvent: false,
  approximation: null,
  events: (x) => x,
  time: () => 1,
  rateOf: (events) => events,
  elasticity: () => 1,
  stabilise: Math.sqrt,
  unstabilise: (stable) => stable ** 2,
  wholeEvents: () => MOST_WHOLE_EVENTS,
  simulate(x, random) {
    let events = 0;
    for (let time = waitingTime(x, random); time < 1; time += waitingTime(x, random)) events++;
    return { events, time: 1 };
  },
};

/**
 * Events and exposure are both random. A design takes each estimate of the hazard to come with the events and exposure
 * that it would lead to on average, which leaves out only the small spread of information at a given estimate.
 */
export const TO_THE_FIRST_EVENT: FollowUp = {
  isFirstEvent: true,
  approximation:
    'Operating characteristics for survival are approximate: each observed hazard is taken to come with its average number of events.',
  events: (x) => -Math.expm1(-x),
  time: (x) => (x === 0 ? 1 : -Math.expm1(-x) / x),
  rateOf: (events) => -Math.log1p(-events),
  elasticity: (x) => (x === 0 ? 1 : x / Math.expm1(x)),
  stabilise: (x) => Math.asinh(Math.sqrt(x)),
  unstabilise: (stable) => Math.sinh(stable) ** 2,
  wholeEvents: (patients) => Math.floor(-patients * Math.expm1(-Math.cbrt(STEPS_HIDDEN / patients))) + 1,
  simulate(x, random) {
    const time = waitingTime(x, random);
    return { events: Number(time < 1), time: Math.min(1, time) };
  },
};
