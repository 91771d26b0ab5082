import { expect, it } from 'vitest';
import { answer, counts, messages, preview, read } from '../support/histories';

it.each([
  'study,n,r',
  'studlab,n.c,event.c',
  'Study,Nc,Ec',
  'slab,ni,xi',
  'author,n2i,ci',
  'study,sampleSize,responders',
  'Study or Subgroup,Control Total,Control Events',
  'Trial name,No. of patients,No. of responders',
  'STUDYID,N,n',
  'Trial,Placebo (N),Placebo responders',
  'Trial,n_placebo,r_placebo',
  'Trial,Placebo N,Placebo n',
  'trial,n_h,y_h',
  'Trial,Total patients,ACR20 responders',
  'Trial,Patients (n),"Responders, n (%)"',
  'Trial,Patients (ITT),Number of events',
  'Studie,Patienten,Ereignisse',
])('knows the header %s', async (header) => {
  const history = await read(`${header}\nA,43,17\nB,62,13`);
  expect(history.covariates).toEqual([]);
  expect(history.trials).toMatchObject([{ name: 'A', patients: 43, responders: 17 }, { name: 'B' }]);
});

it.each([
  'studlab,event.e,n.e,event.c,n.c\nA,30,50,17,43',
  'study,ai,n1i,ci,n2i\nA,30,50,17,43',
  'study,ai,bi,ci,di\nA,30,20,17,26',
  'author,tpos,tneg,cpos,cneg\nA,30,20,17,26',
  'Study,Events 1,Total 1,Events 2,Total 2\nA,30,50,17,43',
  'Study,Drug,,Placebo,\n,Events,Total,Events,Total\nA,30,50,17,43',
  'Study,Events/Total\nA,17/43',
  'Study,Drug n/N,Placebo n/N\nA,30/50,17/43',
])('takes the control arm of %j', async (content) => {
  expect(counts(await read(content))).toEqual(['17/43']);
});

it('keeps covariates whose names resemble those of counts', async () => {
  const names = [
    'control',
    'previous_treatment',
    'n_sites',
    'response_definition',
    'dropout rate',
    'x',
    'risk',
    'source',
  ];
  const history = await read(
    `study,n,r,${names}\nA,43,17,placebo,MTX,4,1,0.1,0.5,0.3,registry\nB,62,13,sham,none,9,2,0.2,0.7,0.4,registry`,
  );
  expect(history.covariates.map(({ name }) => name)).toEqual(names);
});

it('asks when two columns claim a role', async () => {
  const content = 'Study,Events,Total,Events,Total\nA,30,50,17,43';
  expect(counts((await answer(content, 'Columns D and E')).history)).toEqual(['17/43']);
});

it('asks whether "ACR20" heads counts or percentages, unless the numbers tell', async () => {
  expect(counts((await answer('Study,N,ACR20\nA,43,40', 'Percentages')).history)).toEqual(['17/43']);
  expect(counts((await answer('Study,N,ACR20\nA,43,40', 'Counts')).history)).toEqual(['40/43']);
  expect(counts(await read('Study,N,ACR20\nA,488,196'))).toEqual(['196/488']);
});

it('asks whether a lone total covers both arms', async () => {
  expect(messages((await preview('Study,Total,Drug events,Placebo events\nA,93,30,17')).questions)).toContain(
    'patients of both',
  );
});

it('asks when no column claims it, and never takes a lone n/N for the outcome', async () => {
  const content = 'Study,Male,Cleared,n\nA,20/43,17,43';
  expect(messages((await preview(content)).questions)).toContain('No column is named as the responders');
  expect(counts((await answer(content, 'Column C ("Cleared")')).history)).toEqual(['17/43']);
});

it('reads a table without a header once its columns are chosen', async () => {
  const { history } = await answer('A,43,17\nB,62,13', 'Column C', 'Column B');
  expect(history?.trials).toMatchObject([{ name: 'A', patients: 43, responders: 17 }, { name: 'B' }]);
});

it("names trials by R's row names, or numbers them", async () => {
  expect((await read('"","n","r"\n"Alpha",43,17\n"Beta",62,13')).trials[1].name).toBe('Beta');
  expect((await read('n,r\n43,17\n62,13')).trials[1].name).toBe('Trial 2');
});

it('lets options overrule what was detected', async () => {
  const history = await read('study,n,r,Phase,junk\nA,43,17,2,x', {
    columns: { phase: 'categorical', '#5': 'ignore' },
  });
  expect(history.trials[0].values).toEqual({ Phase: '2' });
  await expect(read('study,n,r\nA,43,17', { columns: { age: 'numeric' } })).rejects.toThrow('No column is named "age"');
});
