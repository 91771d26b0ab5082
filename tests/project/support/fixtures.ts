import { copyFileSync } from 'node:fs';
import { temporary } from './projects';

/** Written by release 1.0.0 from made-up data, and never regenerated. */
export const RELEASED_PROJECTS = [
  'spx-covariates-replaced',
  'spx-open-draft',
  'map-fixed-derived',
  'rmap-amended',
  'commensurate-corrected',
  'independent-never-locked',
] as const;

export function copyOf(fixture: string) {
  const path = temporary();
  copyFileSync(`tests/fixtures/${fixture}.spx`, path);
  return path;
}

export const copyOfReleased = (name: (typeof RELEASED_PROJECTS)[number]) => copyOf(`format-1/${name}`);
