import { commensurate } from './commensurate';
import { independent } from './independent';
import { map } from './map';
import { rmap } from './rmap';
import { spx } from './spx';

/** In the order in which tables and menus list them. */
export const METHOD_DEFINITIONS = { spx, map, rmap, commensurate, independent };

export type Definitions = typeof METHOD_DEFINITIONS;

export const DEFAULT_METHOD = 'spx';
/** The method that every claim of benefit is measured against. */
export const NO_BORROWING = 'independent';
export const DEFAULT_COMPARATORS = ['rmap', NO_BORROWING] as const;
