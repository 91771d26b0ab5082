import { expit } from '../../math/special';
import type { Scale } from '../../posterior/contrast';
import { LOGIT_BOUND } from './beta-density';

export const RISK_DIFFERENCE: Scale = {
  transform: expit,
  shift(theta, by) {
    if (by === 0) return theta;
    const odds = Math.exp(theta);
    const events = odds + by * (1 + odds);
    const others = 1 - by * (1 + odds);
    return events <= 0 ? -Infinity : others <= 0 ? Infinity : Math.log(events / others);
  },
  limit: 1,
  magnitude: 1,
};

export const LOG_RISK_RATIO: Scale = {
  transform: (theta) => -Math.log1p(Math.exp(-theta)),
  shift(theta, by) {
    const against = Math.exp(-theta - by) + Math.expm1(-by);
    return against <= 0 ? Infinity : -Math.log(against);
  },
  limit: LOGIT_BOUND,
  magnitude: 1,
};
