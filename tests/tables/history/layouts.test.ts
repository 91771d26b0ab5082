import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CONTROLS, rows, table, takeFirstChoices } from '../support/four-trials';
import { answer, column, counts, messages, preview, read, workbook } from '../support/histories';

const sample = (path: string) => readFileSync(`tests/data/misread/${path}`);
const join = (...parts: (string | string[])[]) => parts.flat().join('\n');
const PLAIN = table('Study,N,Responders', '{s},{n},{r}');
const REVMAN =
  'Comparison Number,Outcome Number,Subgroup Number,Name,Data Type,Events 1,Mean 1,SD 1,Total 1,Events 2,Mean 2,SD 2,Total 2,Weight,Group Label 1,Group Label 2';
const WEB =
  'Analysis group,Analysis number,Analysis name,Subgroup,Applicability,Study,Study year,GIV Mean,GIV SE,Experimental mean,Experimental SD,Experimental cases,Experimental N,Control mean,Control SD,Control cases,Control N,O-E,Variance,Weight,Mean,CI start,CI end,Footnotes';
const inRevMan = (place: string, counts = '{R},0,0,{N},{r},0,0,{n}') => rows(`${place},{s},,${counts},25,,`);
const inWeb = (analysis: string, counts = '0,0,{R},{N},0,0,{r},{n}') =>
  rows(`${analysis},,SUBGROUP_AND_OVERALL,{s},{y},0,0,${counts},0,0,25.0,2.0,1.1,3.5,`);

describe('reads the control arms without a question', () => {
  it.each(readdirSync('tests/data/misread/read'))('%s', async (name) => {
    const history = await read(sample(`read/${name}`));
    expect(counts(history)).toEqual(CONTROLS);
    if (name.startsWith('r-')) expect(history.trials.map(({ name }) => name)).toEqual(rows('{s}'));
    if (name.startsWith('age')) expect(column(history, 'Age')).toEqual([53.1, 48.6, 51, 55.4]);
  });

  it.each([
    // Columns for each arm.
    table('Study,Zorvex N,Zorvex events,Sham N,Sham events', '{s},{N},{R},{n},{r}'),
    table('Study,Vehicle cured,Vehicle total,Cream cured,Cream total', '{s},{r},{n},{R},{N}'),
    table('Study,Events (usual care),N (usual care),Events (CBT),N (CBT)', '{s},{r},{n},{R},{N}'),
    table('study,x.nrt,n.nrt,x.ctrl,n.ctrl', '{s},{R},{N},{r},{n}'),
    table('study,xt,nt,xc,nc', '{s},{R},{N},{r},{n}'),
    table('study,r0,n0,r1,n1', '{s},{r},{n},{R},{N}'),
    table('study,ni,ai,n1i,ci,n2i', '{s},{T},{R},{N},{r},{n}'),
    table('study,ai,bi,ci,di,n1i,n2i', '{s},{R},{F},{r},{f},{N},{n}'),
    table('trial,author,year,tpos,tneg,cpos,cneg', '{i},{a},{y},{R},{F},{r},{f}'),
    table('studlab,event.e,n.e,event.c,n.c,label.e,label.c', '{s},{R},{N},{r},{n},Zorvex,Methotrexate'),
    table('Study,Total N,Placebo n,Placebo N,Zorvex n,Zorvex N', '{s},{T},{r},{n},{R},{N}'),
    table('Study,Zorvex,Placebo', '{s},{R}/{N},{r}/{n}'),
    table('Study,Zorvex + MTX n/N,Placebo + MTX n/N', '{s},{R}/{N},{r}/{n}'),
    table('Study,Placebo N,Placebo %,Zorvex N,Zorvex %', '{s},{n},{p},{N},{P}'),
    table('Study,Low n/N,High n/N,PBO n/N', '{s},{R}/{N},{F}/{N},{r}/{n}'),
    table('Study,N,Responders,Treatment N,Treatment responders', '{s},{n},{r},{N},{R}'),
    table(',Sham,,Zorvex,\nStudy,Events,Total,Events,Total', '{s},{r},{n},{R},{N}'),
    table('Study,Zorvex,,Placebo,\n,n,N,n,N', '{s},{R},{N},{r},{n}'),
    table(',Placebo,,Zorvex,\nStudy,Events 1,Total 1,Events 2,Total 2', '{s},{r},{n},{R},{N}'),
    table('Study,Events 1,Total 1,Events 2,Total 2\n,Placebo,,Zorvex,', '{s},{r},{n},{R},{N}'),
    table(',Events,,Total,\nStudy,Zorvex,Placebo,Zorvex,Placebo', '{s},{R},{r},{N},{n}'),
    table('Study,N,Responders,N placebo,Responders placebo', '{s},{N},{R},{n},{r}'),
    // Arms that are named in cells.
    table('studlab,treat1,treat2,event1,n1,event2,n2', '{s},plac,zorv,{r},{n},{R},{N}'),
    table('study,t1,r1,n1,t2,r2,n2,t3,r3,n3', '{s},Zorvex,{R},{N},Quilol,{F},{N},Placebo,{r},{n}'),
    table('study,group1,group2,ai,n1i,ci,n2i', '{s},Sham,Surgery,{r},{n},{R},{N}'),
    table('Study,Arm,Events,Total,Arm,Events,Total', '{s},Placebo,{r},{n},Zorvex,{R},{N}'),
    table('Study,Treatment,Events,Total,Treatment.1,Events.1,Total.1', '{s},Placebo,{r},{n},Zorvex,{R},{N}'),
    table('Study,Arm A,Events A,N A,Arm B,Events B,N B', '{s},Placebo,{r},{n},Zorvex,{R},{N}'),
    table(
      'studlab,treat1,treat2,event1,n1,event2,n2',
      '{s},Placebo,Zorvex,{r},{n},{R},{N}',
      '{s},Quilol,Placebo,{F},{N},{r},{n}',
      '{s},Quilol,Zorvex,{F},{N},{R},{N}',
    ),
    // A row for each arm.
    table('study,treatment,responders,sampleSize', '{s},Zorvex,{R},{N}', '{s},Placebo,{r},{n}'),
    table('Study,Bras,N,Events', '{s},Sham,{n},{r}', '{s},Stent,{N},{R}'),
    table('Study,What was given,N,Events', '{s},Zorvex,{N},{R}', '{s},Matching placebo,{n},{r}'),
    table('Study,Arm,N,Events', '{s},Zorvex + MTX,{N},{R}', ',Placebo + MTX,{n},{r}', ',Total,{T},{t}'),
    table('id,arm,n,r', '{i}1,Zorvex,{N},{R}', '{i}2,PBO,{n},{r}'),
    table('Study,Group,n,r', 'T{i}a,Zorvex,{N},{R}', 'T{i}b,Usual care,{n},{r}'),
    table('arm,n,r', 'Zorvex,{N},{R}', 'Control,{n},{r}'),
    table('Study,N,Events,Notes', '{s},{N},{R},Zorvex arm', '{s},{n},{r},placebo arm'),
    table('Study,N,Events', '{s} (Zorvex 20 mg),{N},{R}', '{s} (Zorvex 40 mg),{N},{F}', '{s} (placebo),{n},{r}'),
    table('Study,N,Events', 'Placebo - {s},{n},{r}', 'Zorvex - {s},{N},{R}'),
    table('Study,N,Events', '{a}_pbo,{n},{r}', '{a}_zor,{N},{R}'),
    table('Study,N,Events', 'Study {i} sham,{n},{r}', 'Study {i} stent,{N},{R}'),
    table('Study,N,Events', '{s},,', '  Zorvex,{N},{R}', '  Placebo,{n},{r}'),
    join('Study,N,Events', 'Zorvex,,', rows('{s},{N},{R}'), 'Placebo,,', rows('{s},{n},{r}')),
    join('Placebo arms', PLAIN, '', 'Zorvex arms', table('Study,N,Responders', '{s},{N},{R}')),
    join(
      table('Study,Arm,N,Events', '{s},Placebo,{n},{r}', '{s},Zorvex,{N},{R}'),
      'Total,Placebo,1418,361',
      'Total,Zorvex,1413,696',
    ),
    table('Study,N,Events', '{s},{T},{t}', 'Placebo,{n},{r}', 'Zorvex,{N},{R}'),
    join('Arm,Study,N,Events', `Zorvex${rows(',{s},{N},{R}').join('\n')}`, `Placebo${rows(',{s},{n},{r}').join('\n')}`),
    // Reviews.
    join(
      REVMAN,
      '1,0,0,Comparison,,,,,,,,,,,,',
      '1,1,0,Response,DIC,361,,,1418,696,,,1413,100,Placebo,Zorvex',
      inRevMan('1,1,0', '{r},0,0,{n},{R},0,0,{N}'),
    ),
    join(
      REVMAN,
      '1,1,0,Response,DIC,0,,,0,0,,,0,0,Experimental,Control',
      inRevMan('1,1,0'),
      '1,2,0,Pain,CON,,,,1413,,,,1418,100,Zorvex,Placebo',
      inRevMan('1,2,0', '0,4.1,2,{N},0,5,2,{n}'),
    ),
    join(
      REVMAN,
      '1,1,0,Response,DIC,696,,,1413,361,,,1418,100,Zorvex,Placebo',
      '1,1,1,Early,,86,,,170,42,,,170,50,,',
      inRevMan('1,1,1').slice(0, 2),
      '1,1,2,Late,,610,,,1243,319,,,1248,50,,',
      inRevMan('1,1,2').slice(2),
    ),
    join(REVMAN, inRevMan('1,1,0')),
    join(WEB, inWeb('1,1,Response'), inWeb('1,2,Pain', '4.1,2,0,{N},5,2,0,{n}')),
    // Events and non-events.
    table('Study,No event,Event', '{s},{f},{r}'),
    table('Study,Responders,Non-responders', '{s},{r},{f}'),
    table('Study,Response,No response,Total', '{s},{r},{f},{n}'),
    table('Study,Cleared,Not cleared', '{s},{r},{f}'),
    table('Study,Patients with event,Patients without event', '{s},{r},{f}'),
    table('Study,Zorvex events,Zorvex no events,Placebo events,Placebo no events', '{s},{R},{F},{r},{f}'),
    table('Study,No. events,No. patients', '{s},{r},{n}'),
    table('Study,Events/No events', '{s},{r}/{f}'),
    // Footnotes.
    table('Study,N,Events', '{s},{n}b,{r} (a)'),
    table('Study,Nᵃ,Events¹', '{s},{n}^1,{r} [2]'),
    join(table('Study,n/N', '{s},{r}ᶜ/{n}¹'), 'c Imputed', '[1] ITT'),
    // Turned.
    'Table 2\n,Alder,Birch,Cedar,Dunn\nAge,53,48,51,55\nPatients,50,120,44,1204\nEvents,12,30,9,310\n* ITT',
    'Trial;A;B;C;D\nZorvex N;52;118;45;1198\nZorvex events;25;61;20;590\nPlacebo N;50;120;44;1204\nPlacebo events;12;30;9;310',
    'Study\tA\tB\tC\tD\nResponders, n/N\t12/50\t30/120\t9/44\t310/1204',
    ',2005,2008,2012,2015\nN,50,120,44,1204\nn,12,30,9,310',
    // Nothing else could be meant.
    table('Study,Background therapy,N,Events', '{s},MTX,{n},{r}').replace('MTX', 'standard of care'),
    table('Study,Includes children,Analysis,N,Events', '{s},yes,ITT,{n},{r}').replace('yes,ITT', 'no,mITT'),
    table('Study,N,Events,Serious adverse events,Dropouts', '{s},{n},{r},{h},{g}'),
    table('Study,N,Responders,Remission,Weeks', '{s},{n},{r},{h},12'),
    table('Study,N,Deaths,Year,Weeks,Sites', '{s},{n},{r},{y},12,{i}'),
    table('Study,N,Deaths,Alive', '{s},{n},{r},{f}'),
    table('Study,N,Events,Male n,Male %,Steroid use', '{s},{n},{r},{H},50,yes').replace('yes', 'no'),
    table('Study,Responders n/N,Male n/N', '{s},{r}/{n},{H}/{n}'),
    table('Study,Randomised,N,Responders', '{s},{N},{n},{r}'),
    table('Study,N,Placebo responders,Age', '{s},{n},{r},4{i}'),
    table('Study,Control,N,Events', '{s},placebo,{n},{r}').replace('placebo', 'methotrexate'),
    table('Study,Design,N,Events', '{s},placebo-controlled,{n},{r}').replace('placebo-controlled', 'open'),
    table('Study,Drug,N,Events', '{s},Drug{i},{n},{r}'),
    table('Study,Arm,N,Events', '{s},Placebo,{n},{r}').replace('Placebo', 'Sham'),
    table('Study,N,Events', '{s} placebo,{n},{r}'),
    table('Author,Year,N,Events', 'Smith,{y},{n},{r}'),
    table('Study,N,Events', 'Smith et al. {y},{n},{r}'),
    'Study,N,Events\nACT 1,50,12\nACT 2,120,30\nULTRA 1,44,9\nULTRA 2,1204,310',
    'Study,N,Events\nORAL Scan,50,12\nORAL Start,120,30\nSELECT-NEXT,44,9\nSELECT-BEYOND,1204,310',
    'Study,N,Events\nLee 2001,50,12\nKim 2001,120,30\nLee 2003,44,9\nKim 2003,1204,310',
    join('Response rates of about 25% on placebo', PLAIN),
  ])('%j', async (content) => {
    expect(await takeFirstChoices(content)).toEqual({ asked: '', counts: CONTROLS });
  });
});

describe('names the doubt, and offers the control arms first', () => {
  it.each([
    ['cochrane-web-two-analyses.csv', /^$/],
    ['data-row-taken-as-header.txt', /^$/],
    ['deaths-taken-as-responders.csv', /"Clinical cure".*"Deaths".*which outcome/],
    ['fraction-became-date.xlsx', /rows? 2 .* row 4 look like dates. Excel turns a count such as 12\/50/],
    ['include-column.csv', /Row 6 \(Elm 2016 41\/60\).*"Include"\) is "no"/],
    ['indented-subgroups.csv', /Men 7\/30 and Women 5\/20\) add up to row 2/],
    ['latex-table.tex', /^$/],
    ['long-arm-in-name.csv', /^$/],
    ['transposed.csv', /^$/],
    ['wrong-arm-suffix-1.csv', /2 groups.*which is the control/],
  ])('%s', async (name, doubt) => {
    expect(await takeFirstChoices(sample(`read-or-ask/${name}`))).toEqual({
      asked: expect.stringMatching(doubt),
      counts: CONTROLS,
    });
  });

  it.each<[string, string]>([
    ['2 groups', table('Study,Zorvex events,Zorvex N,MTX events,MTX N', '{s},{R},{N},{r},{n}')],
    ['2 groups', table('study,x.p,n.p,x.a,n.a', '{s},{r},{n},{R},{N}')],
    ['2 groups', table('study,x1i,n1i,x2i,n2i', '{s},{R},{N},{r},{n}')],
    ['2 groups', table('Study,Events...2,Total...3,Events...4,Total...5', '{s},{R},{N},{r},{n}')],
    ['2 groups', table('Study,Events,Total,Events_1,Total_1', '{s},{R},{N},{r},{n}')],
    ['2 groups', table('Study,Events,Total,Events 2,Total 2', '{s},{R},{N},{r},{n}')],
    ['2 groups', table('Study,MTX n/N,Treatment n/N', '{s},{r}/{n},{R}/{N}')],
    ['2 groups', table('Study,Zorvex,Quilol', '{s},{R}/{N},{r}/{n}')],
    ['2 groups', table('Study,Placebo n/N,Active comparator n/N', '{s},{r}/{n},{R}/{N}')],
    ['2 groups', table('Study,Zorvex + placebo n/N,Placebo n/N', '{s},{R}/{N},{r}/{n}')],
    ['2 groups', table(',,Placebo,,Zorvex\nStudy,Events,Total,Events,Total', '{s},{r},{n},{R},{N}')],
    ['2 groups', table('Study,MTX responders,MTX N,Zorvex responders,Zorvex N', '{s},{r},{n},{R},{N}')],
    ['3 groups', table('Study,Events 1,Total 1,Events 2,Total 2,Events 3,Total 3', '{s},{R},{N},{F},{N},{r},{n}')],
    ['Placebo vs Zorvex', table('Study,Comparison,ai,n1i,ci,n2i', '{s},Placebo vs Zorvex,{r},{n},{R},{N}')],
    ['Group 1 = placebo', table('Group 1 = placebo\nStudy,Events 1,Total 1,Events 2,Total 2', '{s},{r},{n},{R},{N}')],
    ['holds "Placebo"', table('studlab,treat.e,treat.c,event.e,n.e,event.c,n.c', '{s},Placebo,Zorvex,{r},{n},{R},{N}')],
    ['holds "Placebo"', table('Study,First,Second,ai,n1i,ci,n2i', '{s},Placebo,Zorvex,{r},{n},{R},{N}')],
    ['several rows', table('Study,N,Events', '{s} (T),{N},{R}', '{s} (C),{n},{r}')],
    ['several rows', table('Study,N,Events', '{s} arm 1,{N},{R}', '{s} arm 2,{n},{r}')],
    ['same counts', join(PLAIN, 'Dunn et al. 2015,1204,310')],
    ['which outcome', table('Study,N,Failures,Cure', '{s},{n},{i},{r}')],
    ['which outcome', table('Study,N,Deaths,Cure (%)', '{s},{n},{i},{p}')],
    ['heading above', join(PLAIN, '', 'Excluded studies', 'Elm,60,41')],
    ['as large as all', join(PLAIN, 'Gesamtzahl,1418,360')],
    ['dates', 'Study,n/N\nA,18598\nB,30/120\nC,16316\nD,310/1204'],
    ['only counts', table('id,arm,Week 12 N,Week 12 responders', '{i}1,Placebo,{n},{r}', '{i}2,Zorvex,{N},{R}')],
    ['several rows', table('Study,Arm,N,Events', '{s},Drug{i},{N},{R}', '{s},Older{i},{n},{r}')],
    ['name the arms', table('studlab,treat1,treat2,events1,total1,events2,total2', '{s},MTX,Drug{i},{r},{n},{R},{N}')],
    ['several rows', table('study,trt,xi,ni', '{s},MTX,{r},{n}', '{s},Drug{i},{R},{N}')],
    ['several rows', table('study,trt,r,n', '{s},0,{r},{n}', '{s},1,{R},{N}')],
    ['several rows', table('study,is_control,r,n', '{s},1,{r},{n}', '{s},0,{R},{N}')],
    ['several rows', table('study,treated,r,n', '{s},FALSE,{r},{n}', '{s},TRUE,{R},{N}')],
    ['several rows', table('study,dose,r,n', '{s},0,{r},{n}', '{s},40,{R},{N}')],
    ['several rows', table('id,arm,r,n', 'T{i}-1,C,{r},{n}', 'T{i}-2,T,{R},{N}')],
    ['several rows', table('Study,N,Events', '{s} Zorvex,{N},{R}', '{s} MTX,{n},{r}')],
    ['several rows', table('Study,Arm,N,Events', '{s},Zorvex + placebo,{N},{R}', '{s},Placebo,{n},{r}')],
    ['several rows', table('Study,N,Events', '{s},{n},{r}', '{s},{N},{R}')],
    ['several rows', table('Study,N,Events', '{s},{n},{r}', ',{N},{R}')],
    ['treated arms', join(table('Study,Treatment,N,Events', '{s},Placebo,{n},{r}'), 'Elm 2016,Zorvex,60,41')],
    ['treated arms', join(table('Study,N,Events', '{s} placebo,{n},{r}'), 'Elm 2016 Zorvex,60,41')],
    ['"Week"', table('Study,Week,N,Events', '{s},12,{n},{r}', '{s},24,{n},{R}')],
    ['"Subgroup"', table('Study,Subgroup,N,Events', '{s},Men,{H},{h}', '{s},Women,{G},{g}', '{s},All,{n},{r}')],
    ['"Population"', table('Study,Population,N,Events', '{s},PP,{H},{h}', '{s},ITT,{n},{r}')],
    ['same counts', join(PLAIN, 'Birch 2008,120,30')],
    ['different outcomes', table('Study,Outcome,N,Events', '{s},Response,{n},{r}', '{s},Death,{n},1')],
    ['different outcomes', join(table('Study,Endpoint,N,Events', '{s},ACR20,{n},{r}'), 'Elm 2016,ACR50,60,4')],
    [
      'different outcomes',
      table(
        'Study,Outcome,Arm,N,Events',
        '{s},Cure,Placebo,{n},{r}',
        '{s},Cure,Zorvex,{N},{R}',
        '{s},Rash,Placebo,{n},2',
        '{s},Rash,Zorvex,{N},5',
      ),
    ],
    ['2 analyses', join(WEB, inWeb('1,1,Response'), inWeb('2,1,Response', '0,0,3,{N},0,0,2,{n}'))],
    [
      '2 analyses',
      join(
        REVMAN,
        '1,1,0,Response,DIC,696,,,1413,361,,,1418,100,Zorvex,Placebo',
        inRevMan('1,1,0'),
        '1,2,0,Death,DIC,4,,,1413,8,,,1418,100,Zorvex,Placebo',
        inRevMan('1,2,0', '1,0,0,{N},2,0,0,{n}'),
      ),
    ],
    ['which outcome', table('Study,N,Died,Healed', '{s},{n},{i},{r}')],
    ['which outcome', table('Study,N,Events,Clinical cure', '{s},{n},{i},{r}')],
    ['which outcome', table('Study,N,Cases,Ulcer-free', '{s},{n},{i},{r}')],
    ['which outcome', table('Study,N,Responders,Placebo', '{s},{n},{R},{r}')],
    [
      'which outcome',
      table('Study,Placebo N,Placebo deaths,Placebo cure,Zorvex N,Zorvex deaths', '{s},{n},1,{r},{N},2'),
    ],
    ['another outcome or arm', table('Study,N,Deaths,Response rate (%)', '{s},{n},1,{p}')],
    ['both arms', table('Study,N,n,Responders', '{s},{T},{n},{r}')],
    ['both arms', table('Study,Total,Evaluable,Events', '{s},{T},{n},{r}')],
    ['both arms', table('Study,N,Placebo,Events', '{s},{T},{n},{r}')],
    ['could be in', table('Study,Total,N per arm,Events', '{s},{T},{n},{r}')],
    ['named as the responders', table('Study,N,MI', '{s},{n},{r}')],
    ['named as the patients', table('Study,Dead,Alive', '{s},{r},{f}')],
    ['named as the responders', table('Study,Year,N,Weeks,Ulcer-free', '{s},{y},{n},12,{r}')],
    ['left out', join(table('Study,N,Events,Use?', '{s},{n},{r},1'), 'Elm,60,41,0')],
    ['left out', join(table('Study,N,Events,In analysis', '{s},{n},{r},x'), 'Elm,60,41,')],
    ['left out', join(table('Study,N,Events,Exclude', '{s},{n},{r},0'), 'Elm,60,41,1')],
    ['left out', join(table('Study,N,Events,Status', '{s},{n},{r},Included'), 'Elm,60,41,Excluded')],
    ['left out', join(table('Study,N,Events,Notes', '{s},{n},{r},'), 'Elm,60,41,Do not use: open label')],
    ['add up', table('Study,N,Events', '{s},{n},{r}', 'Men,{H},{h}', 'Women,{G},{g}', '<65,{G},{h}', '65+,{H},{g}')],
    ['add up', PLAIN.replace('Birch', 'Alder 2005 men,30,7\nAlder 2005 women,20,5\nBirch')],
    [
      'add up',
      PLAIN.replace('Alder', 'Phase 2 trials,170,42\nAlder').replace('Cedar', 'Phase 3 trials,1248,319\nCedar'),
    ],
    ['add up', PLAIN.replace('Cedar', 'Alder and Birch,170,42\nCedar')],
    [
      'treated arms',
      join('Study,N,Events', 'Placebo,1418,361', rows('{s},{n},{r}'), 'Zorvex,1413,696', rows('{s},{N},{R}')),
    ],
    ['several rows', table('Study,N,Events', '{s},{T},{t}', 'Zorvex,{N},{R}', 'MTX,{n},{r}')],
    ['set under', PLAIN.replace('Birch', '  Biologic-naive,30,7\nBirch')],
    ['set under', PLAIN.replace('Birch', 'Alder 2005 (Asia),30,7\nBirch')],
    ['named like a sum', join(PLAIN, 'Alder + Cedar pooled,94,21')],
    ['percentages', table('Study,N,Responders', '{s},{n},{p}')],
    ['percentages', 'Study,N,Responders\nA,50,24\nB,120,25\nC,44,20\nD,1204,25.75'],
    ['dates', 'Study,n/N\nA,Dez 50\nB,30/120\nC,01.09.1944\nD,310/1204'],
  ])('%s in %j', async (doubt, content) => {
    expect(await takeFirstChoices(content)).toEqual({ asked: expect.stringContaining(doubt), counts: CONTROLS });
  });
});

it.each([
  sample('read-or-ask/denominator-both-arms.csv').toString(),
  table('Study,Total,Placebo events,Zorvex events', '{s},{T},{r},{R}'),
  table('Study,Total N,Placebo events', '{s},{T},{r}'),
  table('Study,N,Zorvex,Placebo', '{s},{T},{R},{r}'),
  table('Study,N,Events (Zorvex),Events (sham)', '{s},{T},{R},{r}'),
  table('Study,N,Zorvex %,Placebo %', '{s},{T},{P},{p}'),
  table('Study,N,Zorvex events,MTX events', '{s},{T},{R},{r}'),
])('does not take the patients of both arms for the controls in %j', async (content) => {
  expect(await takeFirstChoices(content)).toEqual({
    asked: expect.stringContaining('could count the patients of both arms'),
    counts: [expect.stringContaining('Add a column with the number of control patients')],
  });
});

it.each([
  sample('read-or-ask/units-row-percent.csv').toString(),
  'Study,N,Responders\nA,50,24\nB,120,25\nC,44,20\nD,1204,26',
  'Study,N,Responders\nA,50,24\nB,120,25\nC,44,20\nValues are percentages.',
  'Study,N,Responders,Unit\nA,50,24,%\nB,120,25,%\nC,44,20,%',
  'Study,N,Responders\nA,50,24%\nB,120,25\nC,44,20',
  ',n,%\nStudy,Patients,Responders\nA,50,24\nB,120,25\nC,44,20',
])('does not take percentages for counts in %j', async (content) => {
  expect((await takeFirstChoices(content)).counts.slice(0, 3)).toEqual(CONTROLS.slice(0, 3));
});

it.each([
  table('Study,Zorvex N,Zorvex events', '{s},{N},{R}'),
  table('Study,Treatment N,Treatment events', '{s},{N},{R}'),
  table('Study,N,Events', '{a},{n},{r}', '{a} Zorvex,{N},{R}'),
  table('Study,Arm,N,Events', '{s},MTX,{n},{r}', '{s},Placebo + Zorvex,{N},{R}'),
  table('Study,N,Responders,Sham rate', '{s},{N},{R},{p}'),
  table('Study,Arm,N,Events', '{s},Active,{N},{R}'),
  table('Study,N,Events,Treatment N,Treatment events', '{s},{T},{t},{N},{R}'),
  table('Study,Zorvex N,Placebo N,Events', '{s},{N},{n},{t}'),
  table('Study,Events C,N C,Events P,N P', '{s},{R},{N},{r},{n}'),
])('asks before it reads what may be treated patients in %j', async (content) => {
  expect((await preview(content)).questions).toHaveLength(1);
});

it('names each trial, although its name stood on the row of another arm or held the arm', async () => {
  for (const content of [
    table('Study,Arm,N,Events', '{s},Zorvex,{N},{R}', ',Placebo,{n},{r}'),
    table('Study,N,Events', '{s} (Zorvex),{N},{R}', '{s} (placebo),{n},{r}'),
    table('Study,N,Events', '{s},,', 'Zorvex,{N},{R}', 'Placebo,{n},{r}'),
  ])
    expect((await read(content)).trials.map(({ name }) => name)).toEqual(rows('{s}'));
});

it('tells a count with its percentage from a mean with its SD', async () => {
  const history = await read(
    'Study,N,r,Male,Age,BMI\nA,50,12,30 (60.0),53 (11),27.1 [22-31]\nB,120,30,30 (25.0),49 (9),26.0 [21-30]',
  );
  expect(history.trials[1].values).toEqual({ Male: 25, Age: 49, BMI: 26 });
});

it('asks about digits that may hide a footnote mark in an old workbook', async () => {
  const bytes = workbook({ Trials: [['Study', 'N', 'r'], ['A', '501', 12], [], ['1 Full analysis set.']] }, 'biff8');
  expect(counts((await answer(bytes, '50 with footnote 1')).history)).toEqual(['12/50']);
  expect(counts((await answer(bytes, '501')).history)).toEqual(['12/501']);
});

it('takes several names for the control arm', async () => {
  const content = 'Study,Arm,N,r\nA,MTX,50,12\nA,Zorvex,52,25\nB,SSZ,120,30\nB,Zorvex,118,61';
  const where = ['MTX', 'SSZ'].map((value) => ({ column: 'Arm', value }));
  for (const options of [{ where }, { controlArm: ['mtx', 'SSZ'] }])
    expect(counts(await read(content, options))).toEqual(['12/50', '30/120']);
});

it('says which arm it read', async () => {
  const arm = async (name: string) => (await preview(sample(`read/${name}`))).summary[1];
  expect(await arm('wrong-arm-placebo-is-group-1.csv')).toBe(
    'Control arm: "Placebo", as named in column B ("treat1").',
  );
  expect(await arm('long-arm-unique-ids.csv')).toBe('Control arm: the rows with "Placebo" in column B ("arm").');
  expect(await arm('metafor-xci-nci.csv')).toBe('Control arm: columns C and E, headed as the control.');
});

it('refuses the name of an arm that the table does not have', async () => {
  expect(messages((await preview(PLAIN, { controlArm: ['MTX'] })).problems)).toContain('no arm named "MTX"');
});
