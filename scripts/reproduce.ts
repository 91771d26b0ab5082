import { tableText } from '../src/cli/print';
import { Engine } from '../src/engine/engine';
import { caseStudy } from './reproduce/case-study';
import { simulationStudy } from './reproduce/simulation-study';

const engine = new Engine();
console.log('Schwartz, Ji and Wang, arXiv:2410.07242, beside this engine.\n');
console.log(tableText(caseStudy(engine)));
console.log(`
The paper's scenario data are not published. The histories below are synthetic, built to its description, so the SPx
and RMAP columns compare in pattern only. The no-borrowing column needs no history. The paper gives the figures of
Scenarios 5 and 6 in a supplement that is not reproduced here.`);
for (const table of [...simulationStudy(engine, 200), ...simulationStudy(engine, 100)])
  console.log(`\n${tableText(table)}`);
