import { spawnSync } from 'node:child_process';

export interface Measurement {
  name: string;
  value: number;
  unit: string;
  /** The most that the value may be; absent for a figure that is only reported. */
  limit?: number;
  /** The least that the value may be. */
  least?: number;
}

/** The median time of the runs in milliseconds. Each run gets its index, so that it can avoid a cache. */
export function medianMilliseconds(runs: number, work: (run: number) => unknown): number {
  const times = Array.from({ length: runs }, (_, run) => {
    const start = performance.now();
    work(run);
    return performance.now() - start;
  });
  return median(times);
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The most memory that this process has held, the runtime included. */
export function peakMegabytes(): number {
  return process.resourceUsage().maxRSS / 1024;
}

export interface CommandRun {
  seconds: number;
  /** The most memory that it held, the runtime included. */
  megabytes: number;
  status: number | null;
  stderr: string;
}

/** Reports on a descriptor of its own. On Linux, maxRSS would start from that of the process that spawned it. */
const REPORT_MEMORY = `import fs from 'node:fs';
process.on('exit', () => fs.writeSync(3, process.platform === 'linux'
  ? /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]
  : String(process.resourceUsage().maxRSS)));`;

let built = false;

/** Runs the command, built afresh, in a process of its own. */
export function runCommand(args: string[]): CommandRun {
  built ||= spawnSync('npm run --silent build:cli', { shell: true, stdio: 'inherit' }).status === 0;
  if (!built) throw new Error('The command could not be built.');
  const start = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ['--import', `data:text/javascript,${encodeURIComponent(REPORT_MEMORY)}`, 'out/cli/spx.js', ...args],
    { encoding: 'utf8', stdio: ['ignore', 'ignore', 'pipe', 'pipe'] },
  );
  const seconds = (performance.now() - start) / 1000;
  return { seconds, megabytes: Number(output[3] || NaN) / 1024, status, stderr: output[2] ?? '' };
}

/** Prints the measurements, and returns whether all meet their targets. */
export function report(measurements: Measurement[]): boolean {
  const results = measurements.map(({ name, value, unit, limit, least }) => {
    const met = value <= (limit ?? Infinity) && value >= (least ?? -Infinity);
    const target = limit !== undefined ? `at most ${limit}` : least !== undefined ? `at least ${least}` : '';
    const figure = `${String(Number(value.toPrecision(3))).padStart(9)} ${unit}`;
    console.log(
      `  ${name.padEnd(72)}${figure.padEnd(22)}${target.padEnd(15)}${target && (met ? 'met' : 'MISSED')}`.trimEnd(),
    );
    return met;
  });
  return results.every(Boolean);
}
