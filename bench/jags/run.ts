import { spawnSync } from 'node:child_process';
import { report } from '../measure';
import * as scripts from './scripts';
import * as speed from './speed';

if (spawnSync('Rscript', ['-e', 'library(rjags)']).status !== 0) {
  console.error('This needs R with JAGS and rjags. On Debian: sudo apt-get install jags r-cran-rjags');
  process.exit(2);
}

console.log('SPx in the engine and in JAGS, on the example. This takes a few minutes.');
const fastEnough = report(await speed.run());
console.log("\nEach method's exported R script, for the example's interim and final analyses");
const agrees = report(await scripts.run());
process.exitCode = fastEnough && agrees ? 0 : 1;
