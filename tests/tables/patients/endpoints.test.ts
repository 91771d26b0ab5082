import { describe, expect, it } from 'vitest';
import type { Target } from '../../../src/tables/endpoints/target';
import { derivationSchema, type PatientRequest, type Rule } from '../../../src/tables/patients/derivation';
import { derive } from '../../../src/tables/patients/derive';
import { describeDerivation } from '../../../src/tables/patients/describe-derivation';
import { outcomeOf } from '../../../src/tables/patients/endpoints/registry';
import { readDataset } from '../../../src/tables/patients/read-dataset';
import { file, messages } from '../support/histories';

const MEAN: Target = { model: { endpoint: 'normal' }, unit: 'mmHg' };
const COUNT: Target = { model: { endpoint: 'count' }, unit: 'year' };
const SURVIVAL: Target = { model: { endpoint: 'survival' }, unit: 'day' };

/** A control patient for each row, and one treated patient whose cells all hold `treated`. */
function table(header: string, rows: string[], treated = '1') {
  const other = ['T', 'Drug', ...header.split(',').map(() => treated)];
  return [`USUBJID,TRTP,${header}`, ...rows.map((row, index) => `S${index + 1},Placebo,${row}`), other].join('\n');
}

async function examine(target: Target, content: string, changes: Partial<Rule> = {}, stage = 'interim') {
  const dataset = await readDataset(file(content, 'adam'));
  const request = { stage, options: {}, target, rule: null } as PatientRequest;
  const { rule } = derive(dataset, request);
  return derive(dataset, { ...request, rule: { ...rule, filters: [], ...changes } });
}

const said = ({ problems, pending }) => messages([...problems, ...pending]);
const adtte = (...rows: string[]) =>
  table(
    'AVAL,CNSR,AVALU',
    rows.map((row) => `${row},DAYS`),
  );
const counts = (...rows: string[]) => table('events,years', rows);

it('gives the mean and the sample SD, which a project can store', async () => {
  const { derivation } = await examine(MEAN, table('CHG,AVALU', ['-2,mmHg', '2,mm Hg', '-9,MMHG']));
  expect(derivation?.control).toEqual({ mean: -3, sd: expect.closeTo(Math.sqrt(31), 10), patients: 3 });
  expect(derivationSchema.parse(derivation)).toEqual(derivation);
  expect(derivationSchema.safeParse({ ...derivation, endpoint: 'count' }).success).toBe(false);
});

it('takes 0 as the event and every positive whole number as censored, in both arms', async () => {
  const content = `${adtte('10,0', '20,1', '0,2', '5.5,0').replace(/\nT.*/, '')}\nT,Drug,7,3,days`;
  const { derivation } = await examine(SURVIVAL, content, {}, 'final');
  expect(derivation).toMatchObject({
    control: { events: 2, exposure: 35.5, patients: 4 },
    treatment: { events: 0, exposure: 7, patients: 1 },
  });
});

it('keeps a blank count as 0 or leaves the patient out, as it is told', async () => {
  const content = counts('3,1', ',0.5', '1,2');
  expect(said(await examine(COUNT, content))).toBe('events is blank for 1 patient (S2). Say what a blank means.');
  const control = async (blank: Rule['blank']) => (await examine(COUNT, content, { blank })).derivation?.control;
  expect(await control('zero')).toEqual({ events: 4, exposure: 3.5, patients: 3 });
  expect(await control('excluded')).toEqual({ events: 4, exposure: 3, patients: 2 });
});

const flagged = (name: string, ...codes: number[]) =>
  table(
    `days,${name}`,
    codes.map((code) => `5,${code}`),
  );
const censoredBy = (censor: string, more = {}) => ({ variables: { time: 'days', censor }, ...more });

it.each<[Target, string, Partial<Rule>, string]>([
  [MEAN, table('AVAL,CHG', ['1,2', '3,4']), {}, 'Choose the variable that holds the measured value'],
  [MEAN, table('AVAL', ['1', '.', '3']), { blank: 'non-responder' }, 'AVAL is blank for 1 patient (S2)'],
  [MEAN, table('AVAL', ['1', '<5', '3']), { missing: [] }, 'also holds "<5"'],
  [MEAN, table('AVAL', ['1', '-999', '3']), {}, '"-999", which may be a code'],
  [MEAN, table('AVAL', ['low', 'high']), {}, 'holds text, not numbers'],
  [MEAN, table('AVAL', ['4']), {}, 'an SD needs two'],
  [MEAN, table('CHG', ['0.1', '0.1', '0.1']), {}, 'its SD is 0'],
  [MEAN, table('AVAL,AVALU', ['1,kPa', '3,mmHg']), {}, 'AVALU has "kPa" and "mmHg"'],
  [MEAN, table('AVAL,PARAM', ['1,Pressure (kPa)', '3,Pressure (kPa)']), {}, 'AVAL is in kPa, but'],
  [MEAN, table('PCHG,AVALU', ['1,mmHg', '3,mmHg']), {}, 'PCHG is in %, but'],
  [MEAN, table('AVAL,PARAMCD', ['1,SBP', '3,DBP']), {}, '2 values of PARAMCD'],
  [MEAN, 'USUBJID,TRTP,AVISIT,AVAL\nA,Placebo,W1,1\nA,Placebo,W2,2', {}, 'Filter by AVISIT'],
  [MEAN, table('AVAL', ['1', '2']), { variables: { value: 'USUBJID' } }, 'identifies patients'],
  [COUNT, counts('1.5,1'), {}, 'events is negative or not whole for 1 patient (S1)'],
  [COUNT, counts('1,-1', '1,5'), {}, 'years is negative'],
  [COUNT, counts('1,0', '1,5'), {}, 'events, which need time at risk'],
  [COUNT, counts('1,', '1,5'), { blank: 'zero' }, 'only a count can be taken as 0'],
  [COUNT, counts('1,1'), { variables: { events: 'events', exposure: 'events' } }, 'cannot hold both'],
  [SURVIVAL, adtte('-1,0', '9,0'), {}, 'AVAL is negative for 1 patient (S1)'],
  [SURVIVAL, adtte('0,0'), {}, 'no time at risk'],
  [SURVIVAL, adtte('3,-1', '3,0.5'), {}, 'CNSR is negative or not whole for 2 patients'],
  [SURVIVAL, adtte('3,', '3,0'), {}, 'CNSR is blank'],
  [SURVIVAL, adtte('3,Y', '3,N'), {}, 'a flag of yes and no'],
  [SURVIVAL, flagged('EVENT', 0, 1), censoredBy('EVENT'), 'EVENT looks like an event flag'],
  [SURVIVAL, flagged('C', 1, 2), censoredBy('C'), 'it is never 0'],
  [SURVIVAL, flagged('status', 1, 2), censoredBy('status', { eventCode: 1 }), 'neither 0 nor 1'],
  [SURVIVAL, table('days,X,CNSR', ['5,0,1', '5,1,0']), censoredBy('X'), 'the reverse of CNSR'],
  [SURVIVAL, table('days,CNSR,EVNTDESC', ['5,0,Alive', '5,1,Death']), censoredBy('CNSR'), 'EVNTDESC speaks of'],
  [SURVIVAL, table('ADT,CNSR', ['21000,0']), { variables: { time: 'ADT', censor: 'CNSR' } }, 'ADT holds dates'],
  [SURVIVAL, table('AVAL,CNSR', ['5,0']), {}, 'does not state the unit of AVAL'],
  [{ ...SURVIVAL, unit: '' }, adtte('5,0'), {}, 'the plan names no unit'],
  [{ ...SURVIVAL, unit: '100 patient-days' }, adtte('5,0'), {}, 'Give the factor'],
  [SURVIVAL, adtte('5,0'), { conversion: { from: 'weeks', to: 'days', factor: 7 } }, 'is in days, not in weeks'],
])('does not guess (%#)', async (target, content, changes, cause) => {
  const preview = await examine(target, content, changes);
  expect(preview.derivation).toBeNull();
  expect(said(preview)).toContain(cause);
});

it('reads an event flag either way, once told', async () => {
  const events = async (eventCode: number) =>
    (await examine(SURVIVAL, flagged('EVENT', 1, 1, 0), censoredBy('EVENT', { eventCode }))).derivation?.control;
  expect([await events(1), await events(0)]).toMatchObject([{ events: 2 }, { events: 1 }]);
});

describe('a conversion', () => {
  async function answered(target: Target, content: string, label: RegExp, value: unknown) {
    const preview = await examine(target, content);
    expect(preview.derivation).toBeNull();
    const context = { rule: preview.rule, preview, word: undefined, unit: target.unit!, lowerIsBetter: true };
    const fields = outcomeOf(target.model).form(context).rows.flat();
    const changes = fields.find((field) => label.test(field.label))!.change(value as never);
    return (await examine(target, content, changes)).derivation!;
  }

  it('of days to years is offered, stored and stated', async () => {
    const years = { ...SURVIVAL, unit: 'patient-years' };
    const derivation = await answered(years, adtte('700,0', '30.5,1'), /^Convert days to years.* 365.25$/, true);
    expect(derivation.control).toEqual({ events: 1, exposure: 2, patients: 2 });
    expect(derivation.rule.conversion).toEqual({ from: 'days', to: 'years', factor: 1 / 365.25 });
    expect(describeDerivation(derivation)).toContain('AVAL, in days, is divided by 365.25 to give years.');
  });

  it('starts from the unit that the user names, where the file states none', async () => {
    const derivation = await answered(SURVIVAL, table('AVAL,CNSR', ['3,0']), /^Unit in the file/, 'weeks');
    expect(derivation.control).toMatchObject({ exposure: 21 });
  });

  it('by a factor scales the mean and the SD', async () => {
    const content = table('AVAL,AVALU', ['1,kPa', '2,kPa', '3,kPa']);
    const derivation = await answered(MEAN, content, /^Factor from kPa to mmHg/, 7.5);
    expect(derivation.control).toEqual({ mean: 15, sd: 7.5, patients: 3 });
  });
});

it('gives the same interim preview whatever the treated patients’ rows hold', async () => {
  const previews = ['1', '-999', 'secret'].map(async (treated) => {
    const preview = await examine(SURVIVAL, table('AVAL,CNSR,AVALU', ['3,0,days'], treated));
    expect(preview.derivation).not.toBeNull();
    return JSON.stringify(preview).replaceAll(preview.source.sha256, '');
  });
  expect(new Set(await Promise.all(previews)).size).toBe(1);
});

it('says why log rates cannot come from rows', async () => {
  const logRates = { model: { endpoint: 'normal', logScale: true } } as const;
  await expect(examine(logRates, table('AVAL', ['1', '2']))).rejects.toThrow('come from a fitted model');
});
