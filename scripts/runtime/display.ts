import { run } from './run';
import { ensurePrograms } from './system-packages';

export const NO_DISPLAY = `
There is no display here, so the window cannot open. The command line needs none. This analyses the example's interim:

  npx spx analyze resources/example/adalimumab.csv --covariate previous_treatment=MTX --covariate mean_age=53 --control 22/75 --n-max 150
`;

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Runs a command that opens windows, on a virtual display where there is no real one. */
export function runWithDisplay([program, ...args]: string[]): void {
  if (hasDisplay()) return run(program, args);
  ensurePrograms({ 'xvfb-run': 'xvfb', xauth: 'xauth' });
  run('xvfb-run', ['--auto-servernum', '--server-args=-screen 0 1920x1200x24', program, ...args]);
}
