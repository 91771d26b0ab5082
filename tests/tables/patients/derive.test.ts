import { describe, expect, it } from 'vitest';
import { derivationSchema, type PatientRequest, type Rule } from '../../../src/tables/patients/derivation';
import { derive } from '../../../src/tables/patients/derive';
import { describeDerivation } from '../../../src/tables/patients/describe-derivation';
import { readDataset } from '../../../src/tables/patients/read-dataset';
import { file, messages } from '../support/histories';
import { asCsv, subjects, WRITERS } from '../support/patient-files';

async function examine(
  content: string | Buffer,
  changes: Partial<Rule> = {},
  stage: PatientRequest['stage'] = 'interim',
  options = {},
) {
  const dataset = await readDataset(file(content, 'adsl'));
  const { rule } = derive(dataset, { stage, options, rule: null });
  return derive(dataset, { stage, options, rule: { ...rule, ...changes } });
}

const ADSL = asCsv(subjects(60));

it.each(Object.entries(WRITERS))('derives both arms and covariates from %s', async (format, write) => {
  const covariates: Rule['covariates'] = [
    { name: 'mean_age', variable: 'AGE', summary: 'mean', level: null },
    { name: 'pct_male', variable: 'SEX', summary: 'percent', level: 'M' },
  ];
  const { derivation } = await examine(
    write(subjects(60)),
    { treatment: ['High dose'], blank: 'non-responder', covariates },
    'final',
  );
  expect(derivationSchema.parse(derivation)).toMatchObject({
    format,
    rule: {
      subject: 'USUBJID',
      arm: 'TRT01P',
      control: ['Placebo'],
      filters: [{ variable: 'ITTFL', values: ['Y'] }],
      responderValues: ['Y'],
    },
    control: { responders: 5, patients: 18 },
    treatment: { responders: 11, patients: 18 },
    blanks: { control: 4, treatment: 4 },
    covariates: { mean_age: 49, pct_male: 33.3333 },
  });
  expect(JSON.stringify(derivation)).not.toContain('S-0');
});

it('asks what a blank means, and applies each meaning', async () => {
  expect(await examine(ADSL)).toMatchObject({ derivation: null, pending: [{ path: 'blank' }] });
  expect((await examine(ADSL, { blank: 'excluded' })).derivation?.control).toEqual({ responders: 5, patients: 14 });
  expect((await examine(ADSL, { blank: 'responder' })).derivation?.control).toEqual({ responders: 9, patients: 18 });
});

it('gives the same interim preview whatever the treated patients did', async () => {
  const changed = subjects(60);
  for (const row of changed.rows) if (row[1] !== 'Placebo') row.splice(3, 3, 'CURED', 99, 'X');
  const rule: Partial<Rule> = {
    blank: 'excluded',
    treatment: ['High dose'],
    filters: [{ variable: 'SEX', values: ['M', 'F'] }],
  };
  const [before, after] = await Promise.all([ADSL, asCsv(changed)].map(async (content) => examine(content, rule)));
  expect(before.derivation).toMatchObject({ treatment: null, rule: { treatment: [] } });
  expect(JSON.stringify(after).replaceAll(after.source.sha256, before.source.sha256)).toBe(JSON.stringify(before));
});

it('tallies a file without an arm only when told that all are controls', async () => {
  const content = 'id,response\n1,0\n2,0';
  expect((await examine(content)).pending[0].path).toBe('arm');
  expect((await examine(content, { allControl: true })).derivation?.control).toEqual({ responders: 0, patients: 2 });
  expect((await examine(content, { allControl: true }, 'final')).derivation).toBeNull();
});

describe('with several rows for each subject', () => {
  const ADEFF =
    'USUBJID;TRTP;PARAMCD;AVISIT;AVAL\nA;Placebo;ACR;Week 12;25,5\nA;Placebo;ACR;Week 24;20\nB; placebo;ACR;Week 24;19,9\nC;Placebo;ACR;Week 12;3\nA;Placebo;DAS;Week 24;4';
  const threshold = { comparison: '>=', value: 20 } as const;
  const parameter = { variable: 'PARAMCD', values: ['ACR'] };

  it('leaves the parameter and visit to the user', async () => {
    const { levels, pending } = await examine(ADEFF);
    expect(levels.filters).toEqual([
      ['ACR', 'DAS'],
      ['Week 12', 'Week 24'],
    ]);
    expect(messages(pending)).toMatch(/PARAMCD.*\n.*AVISIT/);
  });

  it('refuses repeated subjects', async () => {
    const { derivation, problems } = await examine(ADEFF, { threshold, filters: [parameter] });
    expect(derivation).toBeNull();
    expect(messages(problems)).toContain('1 subject has more than one row: A.');
  });

  it('applies a threshold, and tells of subjects without a row at the visit', async () => {
    const { derivation, notices } = await examine(ADEFF, {
      threshold,
      filters: [parameter, { variable: 'AVISIT', values: ['Week 24'] }],
    });
    expect(derivation?.control).toEqual({ responders: 1, patients: 2 });
    expect(notices.join()).toContain('Not counted: 1 subject');
    expect(describeDerivation(derivation!)).toContain('Rows kept: PARAMCD is "ACR"; AVISIT is "Week 24".');
  });
});

it.each<[Partial<Rule>, string]>([
  [{ treatment: ['placebo'] }, 'cannot be in both arms'],
  [{ response: 'NOPE' }, 'no variable "NOPE"'],
  [{ filters: [{ variable: 'USUBJID', values: ['S-000000'] }] }, 'identifies patients'],
  [{ filters: [{ variable: 'SEX', values: ['X'] }], responderValues: ['Y'] }, 'No patient of the control arm'],
  [{ covariates: [{ name: 'age', variable: 'SEX', summary: 'mean', level: null }] }, 'SEX holds text'],
])('refuses %j', async (changes, message) => {
  const { derivation, problems } = await examine(
    ADSL,
    { treatment: ['Low dose'], blank: 'excluded', ...changes },
    'final',
  );
  expect(derivation).toBeNull();
  expect(messages(problems)).toContain(message);
});

it('refuses a control who is also in another arm', async () => {
  expect(messages((await examine('id,arm,response\n1,Placebo,Y\n1,Drug,N')).problems)).toContain('more than one row');
});

it('asks for the decimal mark of an ambiguous mean', async () => {
  const content = 'id;arm;response;dose\n1;Placebo;Y;1,250';
  const changes: Partial<Rule> = { covariates: [{ name: 'dose', variable: 'dose', summary: 'mean', level: null }] };
  expect((await examine(content, changes)).problems[0].path).toBe('decimal');
  expect((await examine(content, changes, 'interim', { decimal: 'comma' })).derivation?.covariates).toEqual({
    dose: 1.25,
  });
});
