import type { Method } from '../engine/inputs/model';
import type { ComponentName } from '../engine/results/analysis';

export type Theme = 'light' | 'dark';
export type Marker = 'circle' | 'triangle' | 'rect' | 'rectRot' | 'crossRot' | 'star';

export type StyleName =
  | Method
  | ComponentName
  | 'control'
  | 'treatment'
  | 'effect'
  | 'prior'
  | 'observed'
  | 'reference'
  | 'bound'
  | 'highlight';

/** A colour is never the only cue: lines also differ in their dashes, and points in their markers. */
export interface Style extends Record<Theme, string> {
  dash: number[];
  marker: Marker;
}

const NO_BORROWING: Style = { light: '#008561', dark: '#3ccfa3', dash: [2, 3], marker: 'rect' };
const AVERAGED: Style = { light: '#332288', dark: '#c3b8ff', dash: [], marker: 'circle' };

/** Hues of the Okabe-Ito and Tol palettes, adjusted for a contrast of 3:1 with each theme's background. */
export const STYLES: Record<StyleName, Style> = {
  hist: { light: '#0072b2', dark: '#56b4e9', dash: [8, 3], marker: 'triangle' },
  reg: { light: '#d55e00', dark: '#ff9147', dash: [8, 3, 2, 3], marker: 'rectRot' },
  ind: NO_BORROWING,
  independent: NO_BORROWING,
  spx: AVERAGED,
  map: { light: '#aa4499', dark: '#e58fd0', dash: [12, 4], marker: 'triangle' },
  rmap: { light: '#b07800', dark: '#f0c040', dash: [6, 3], marker: 'rectRot' },
  commensurate: { light: '#2b8fc9', dark: '#88ccee', dash: [8, 3, 2, 3, 2, 3], marker: 'crossRot' },
  control: AVERAGED,
  treatment: { light: '#882255', dark: '#f29ab8', dash: [8, 3], marker: 'rectRot' },
  effect: { light: '#1b6b7a', dark: '#6fd0e0', dash: [], marker: 'circle' },
  prior: { light: '#767f8c', dark: '#98a2b0', dash: [4, 4], marker: 'crossRot' },
  observed: { light: '#30363f', dark: '#e2e6ec', dash: [], marker: 'rect' },
  reference: { light: '#5c6470', dark: '#aab2be', dash: [6, 4], marker: 'crossRot' },
  bound: { light: '#767f8c', dark: '#98a2b0', dash: [2, 3], marker: 'crossRot' },
  highlight: { light: '#c1272d', dark: '#ff8a80', dash: [], marker: 'rectRot' },
};

export const CHART_COLOURS: Record<Theme, Record<'text' | 'grid' | 'axis' | 'background', string>> = {
  light: { text: '#30363f', grid: '#e6e9ee', axis: '#8b93a0', background: '#ffffff' },
  dark: { text: '#d5dae2', grid: '#323944', axis: '#737d8c', background: '#1b2028' },
};
