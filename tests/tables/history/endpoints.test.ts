import { describe, expect, it } from 'vitest';
import { readerOf } from '../../../src/tables/endpoints/registry';
import type { Target } from '../../../src/tables/endpoints/target';
import { historyCsv } from '../../../src/tables/history/export-history';
import { withAnswer, type ImportOptions } from '../../../src/tables/history/import-options';
import { messages, preview, read } from '../support/histories';

const MEANS: Target = { model: { endpoint: 'normal' } };
const LOG_RATES: Target = { model: { endpoint: 'normal', logScale: true } };
const COUNTS: Target = { model: { endpoint: 'count' } };
const YEARS: Target = { model: { endpoint: 'survival' }, unit: 'year' };

const lines = (text: string) => text.replaceAll('|', '\n');
const close = (numbers: (number | null)[]) =>
  numbers.map((value) => (value === null ? null : expect.closeTo(value, 3)));

/** Takes the first choice of each question, and gives what was asked and the first trial's numbers. */
async function outcome(target: Target, text: string) {
  const asked: string[] = [];
  let options: ImportOptions = { target };
  let last = await preview(lines(text), options);
  while (last.questions.length > 0 && asked.length < 4) {
    asked.push(last.questions[0].message);
    options = withAnswer(options, last.questions[0].choices[0].answer);
    last = await preview(lines(text), options);
  }
  return {
    asked,
    first: last.history ? readerOf(target).entry.numbers(last.history.trials[0]) : messages(last.problems),
  };
}

// qt(0.975, 24) = 2.063899 and qt(0.95, 24) = 1.710882.
const [SD_95, SD_90] = [10 / 2.063899, 10 / 1.710882];
const REVMAN =
  'Comparison Number,Outcome Number,Subgroup Number,Name,Data Type,Events 1,Mean 1,SD 1,Total 1,Events 2,Mean 2,SD 2,Total 2,Effect Estimate,SE,CI Start,CI End' +
  '|1,1,0,Response,DIC,9,0,0,30,4,0,0,25,2,0.5,1,4|1,1,0,A,,9,0,0,30,4,0,0,25,2,0.5,1,4' +
  '|1,2,0,Pain,CON,0,0,0,30,0,0,0,25,-3,1,-5,-1|1,2,0,A,,0,9,4,30,0,12,5,25,-3,1,-5,-1';

describe('without a question', () => {
  it.each<[Target, string, (number | null)[]]>([
    [MEANS, 'study,n,mean,sd,mean_age,sd_age|A,25,-12,5,50,10', [25, -12, 5]],
    [MEANS, 'Study;N;Mean (SD)|A;25;−12,5 (4,5)', [25, -12.5, 4.5]],
    [MEANS, 'Study,N,Mean change from baseline to week 12 (SD)|A,25,-12 (5)', [25, -12, 5]],
    [MEANS, 'Study, N, Mean (SE)|A, 25, -6.2 (2.0)|B, 100, -5.1 (1.1)', [25, -6.2, 10]],
    [MEANS, 'Study,N,Mean ± SEM|A,25,12 ± 1.1', [25, 12, 5.5]],
    [MEANS, 'Study,N,Change|A,25,12 (SE 1.1)', [25, 12, 5.5]],
    [MEANS, 'Study,N,mean,std error|A,25,12,1.1', [25, 12, 5.5]],
    [MEANS, 'Study,N,mean,sd,se|A,25,12,,1.1|B,50,12,6,', [25, 12, 5.5]],
    [MEANS, 'Study,N,mean,spread,type|A,25,12,1.1,SE|B,50,12,6,SD', [25, 12, 5.5]],
    [MEANS, 'Study,N,Mean (95% CI)|A,25,-12 (-14–-10)', [25, -12, SD_95]],
    [MEANS, 'Study,N,mean,lower90,upper90|A,25,12,10,14', [25, 12, SD_90]],
    [MEANS, 'Study,N,Baseline mean,SD,Change mean,SD|A,25,100,20,4,5', [25, 4, 5]],
    [MEANS, 'study,m1i,sd1i,n1i,m2i,sd2i,n2i|A,9,4,30,12,5,25', [25, 12, 5]],
    [MEANS, 'studlab,n.c,mean.c,sd.c,n.e,mean.e,sd.e|A,25,12,5,30,9,4', [25, 12, 5]],
    [MEANS, REVMAN, [25, 12, 5]],
    [MEANS, 'study,n,estimate,se|A,25,1.3,0.2|B,25,1.5,5', [25, 1.3, 1]],
    [LOG_RATES, 'study,n,log rate,se|A,25,0.2,0.1', [25, 0.2, 0.1]],
    [
      LOG_RATES,
      'Study,n,Annualised rate (95% CI)|A,25,1.20 (0.90-1.60)',
      [25, Math.log(1.2), Math.log(16 / 9) / 3.919928],
    ],
    [COUNTS, 'study,events,exposure,mean_followup_years|A,19,398,1.2', [19, 398, null]],
    [COUNTS, 'study,Events/PY,n|A,190/398,100', [190, 398, 100]],
    [COUNTS, 'study,x1i,t1i,x2i,t2i|A,1,100,19,398', [19, 398, null]],
    [COUNTS, 'study,event.c,time.c,event.e,time.e|A,19,398,1,100', [19, 398, null]],
    [COUNTS, 'study,events,"Rate per 1,000 person-years"|A,20,50', [20, 400, null]],
    [COUNTS, 'study,Events/100 PY,Person-years|A,4.8,398', [19, 398, null]],
    [COUNTS, 'study,events,Person-years (1000s)|A,19,0.4', [19, 400, null]],
    [YEARS, 'study,deaths,person_months,n|A,30,1200,40', [30, 100, 40]],
    [YEARS, 'Study,Deaths,Median OS (months),Median follow-up|A,50,12 (10-14),30', [50, 50 / Math.LN2, null]],
  ])('%j reads %s', async (target, text, numbers) => {
    expect(await outcome(target, text)).toEqual({ asked: [], first: close(numbers) });
  });
});

describe('a question', () => {
  it.each<[Target, string, string, (number | null)[]]>([
    [MEANS, 'what the spreads', 'Study,N,Mean|A,25,12 (5)', [25, 12, 5]],
    [MEANS, 'what the spreads', 'Study,N,Mean,SD/SE|A,25,12,5', [25, 12, 5]],
    [MEANS, 'small for SDs', 'Study,N,mean,sd|A,25,12,1.1|B,50,12,6|C,70,11,5', [25, 12, 5.5]],
    [MEANS, 'large for standard errors', 'Study,N,mean,se|A,25,12,5|B,50,12,0.8|C,70,11,0.7', [25, 12, 5]],
    [MEANS, 'shrink as the arms grow', 'Study,N,mean,sd|A,25,12,2|B,100,12,1|C,144,11,0.8|D,64,11,1.2', [25, 12, 10]],
    [MEANS, 'level of the intervals', 'Study,N,mean,ci_low,ci_high|A,25,12,10,14', [25, 12, SD_95]],
    [MEANS, 'which is the control', 'Study,Mean,SD,Total,Mean,SD,Total|A,9,4,30,12,5,25', [25, 12, 5]],
    [MEANS, "control arm's outcome", 'Study,N,Age (SD),HbA1c (SD)|A,25,53 (11),7 (1)', [25, 7, 1]],
    [COUNTS, 'how much exposure', 'study,events,rate|A,20,5', [20, 400, null]],
    [COUNTS, 'from 190 to 193', 'study,Rate per 1000 PY,Person-years|A,4.8,39800', [191, 39800, null]],
    [COUNTS, 'as the exposure', 'study,events,n,mean follow-up (years)|A,10,100,1.5', [10, 150, 100]],
    [YEARS, 'unit of time', 'study,deaths,median|A,50,2', [50, 100 / Math.LN2, null]],
  ])('%j asks about "%s" in %s', async (target, doubt, text, numbers) => {
    expect(await outcome(target, text)).toEqual({ asked: [expect.stringContaining(doubt)], first: close(numbers) });
  });

  it("does not take both arms' patients for the controls'", async () => {
    const { asked } = await outcome(MEANS, 'Study,N,Placebo mean,Placebo SD,Zorvex mean,Zorvex SD|A,90,1,2,4,5');
    expect(asked[1]).toContain('could be of both arms');
  });

  it("does not take a difference's standard error for the mean's", async () => {
    expect((await preview(lines('Study,N,mean,Difference,SE|A,90,12,3,1'), { target: MEANS })).history).toBeNull();
  });
});

it.each<[Target | undefined, string, string]>([
  [MEANS, 'Study,N,mean,sd|A,25,12,0', 'Row 2, column D ("sd"): the SD must be above 0'],
  [MEANS, 'Study,N,Mean (95% CI)|A,25,12 (11 to 20)', 'not in the middle'],
  [MEANS, 'Study,N,Median (IQR)|A,25,12 (10-14)', 'No column is named as the mean'],
  [MEANS, 'Study,N,mean,sd|A,25,3.1 mmol/L,1|B,25,120 mg/dL,2', 'one unit'],
  [COUNTS, 'study,events,exposure|A,5,-10', 'Row 2, column C ("exposure"): the exposure must be above 0'],
  [COUNTS, 'study,events,exposure|A,5,1.2k', 'cannot be read'],
  [COUNTS, 'study,events,rate per 100 PY|A,0,0', 'do not give a time at risk'],
  [YEARS, 'study,deaths,exposure,n|A,50,90,40', 'column B ("deaths"): events (50) exceed the patients (40)'],
  [YEARS, 'study,deaths,median (months)|A,50,NR|B,40,9', 'no exposure is given'],
  [undefined, 'study,n,mean,sd|A,25,12,5', 'another endpoint: it has means'],
  [MEANS, 'study,n,responders|A,25,12', 'for a binary endpoint'],
  [MEANS, 'study,events,exposure,n,mean_followup|A,25,120,100,1.2', 'for a count endpoint'],
])('%j refuses %s', async (target, text, message) => {
  expect(messages((await preview(lines(text), { target })).problems)).toContain(message);
});

it('mentions an exposure that a binary history does not use', async () => {
  const { notices } = await preview(lines('study,events,exposure,n|A,19,398,336'));
  expect(messages(notices)).toContain('It also has events with their exposure');
});

it('says what was read and converted', async () => {
  const { summary, notices } = await preview(lines('study,n,mean,se|A,25,12,1|B,100,14,0.5'), { target: MEANS });
  expect(summary[0]).toBe('Read 2 trials with 125 patients and a weighted mean of 13.6.');
  expect(summary[3]).toBe('First trial: "A", mean 12 with SD 5 in 25 patients.');
  expect(messages(notices)).toBe(
    'The SDs of 2 trials were worked out from standard errors, as SE × √n. In row 2, SE 1 gives SD 5.',
  );
});

it.each<[Target, string]>([
  [MEANS, 'study,n,mean,se,mean_age|A,25,-1.234,1.1,50|B,30,2,1,'],
  [LOG_RATES, 'study,n,log rate,se|A,32,1.32,0.18'],
  [YEARS, 'study,deaths,median (months),n|A,50,12.3,80|B,40,9,'],
])('%j exports a history that reads back equal', async (target, text) => {
  const history = await read(lines(text), { target });
  expect(await read(historyCsv(history, target), { target })).toEqual(history);
});
