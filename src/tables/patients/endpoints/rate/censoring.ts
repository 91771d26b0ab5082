import { InputError } from '../../../../core/input-error';
import type { Rule } from '../../derivation';
import type { FormContext, FormRow } from '../../form';
import { namedLike } from '../../suggestions';
import type { Tally } from '../../tally';
import type { Variable } from '../../variable';
import { refuseValues, type Measure } from '../measures';
import type { Flags } from '../outcome';

const CENSORING = /cnsr|cens/i;
const EVENT =
  /eve?nt|^ev|stat|death|dth|died|dead|fail|relaps|recur|progr|occur|observed|outcome|delta|^(os|pfs|dfs|efs)/i;
const ONE_IS_EVENT = /\b1 ?[=:] ?(event|death|dead|died)|\b0 ?[=:] ?(censor|alive)/i;
const NO_EVENT = /censor|alive|lost to|no event|event.free/i;
const YES_OR_NO = /^(|y|n|yes|no|true|false)$/i;
const CODING = 'In a censoring variable 0 is an event, and a positive whole number is censored.';

export function refuseYesAndNo(tally: Tally, censor: Variable, tallied: number[]): void {
  const texts = censor.texts(tallied);
  if (texts.some(Boolean) && texts.every((text) => YES_OR_NO.test(text)))
    tally.fail('variables', `${censor.name} is a flag of yes and no, which could mark events or censoring. ${CODING}`);
}

/** Whether the file's descriptions speak of censoring at 0, and nowhere else. */
function contradicted(tally: Tally, { rows, at }: Measure): string | undefined {
  return namedLike(tally.file.variables, 'evntdesc cnsdtdsc').find((name) => {
    const description = tally.variable(name, '') as Variable;
    const censored = rows.filter((row) => NO_EVENT.test(description.text(row)));
    return censored.length > 0 && censored.every((row) => at(row) === 0);
  });
}

/** Why 0 may not be the event; null when nothing suggests it. */
function doubt(tally: Tally, censor: Measure): string | null {
  const { variable, rows, at } = censor;
  const { name } = variable;
  const label = tally.file.variables.find((other) => other.name === name)?.label ?? '';
  if (ONE_IS_EVENT.test(label)) return `its label is "${label}"`;
  const description = contradicted(tally, censor);
  if (description) return `${description} speaks of censoring where it is 0`;
  if (name.toUpperCase() === 'CNSR') return null;
  if (!CENSORING.test(name) && !CENSORING.test(label) && (EVENT.test(name) || EVENT.test(label)))
    return `its ${EVENT.test(name) ? 'name' : 'label'} suggests so`;
  const [standard] = namedLike(tally.file.variables, 'cnsr');
  const isZero = tally.variable(standard ?? null, '')?.among(['0']);
  if (isZero && rows.length > 0 && rows.every((row) => isZero(row) !== (at(row) === 0)))
    return `it is the reverse of ${standard}`;
  return rows.length > 0 && rows.every((row) => at(row) !== 0) ? 'it is never 0' : null;
}

/** Read the wrong way round, a flag gives a plausible number of events, so any doubt is a question. */
export function checkCensoring(tally: Tally, censor: Measure, rule: Rule): string[] {
  if (rule.eventCode === 1)
    refuseValues(tally, censor, (code) => code !== 0 && code !== 1, [
      'neither 0 nor 1',
      'An event flag is 1 for an event and 0 otherwise. Recode it in the file.',
    ]);
  else refuseValues(tally, censor, (code) => code < 0 || !Number.isInteger(code), ['negative or not whole', CODING]);
  const reason = doubt(tally, censor);
  if (reason && rule.eventCode === undefined)
    tally.ask(
      'eventCode',
      `${censor.variable.name} looks like an event flag: ${reason}. ${CODING} Say which value marks an event.`,
    );
  return reason || rule.eventCode !== undefined || censor.variable.name.toUpperCase() !== 'CNSR' ? ['eventCode'] : [];
}

export function codingFields({ rule, preview }: FormContext): FormRow[] {
  if (!preview.raised.includes('eventCode')) return [];
  const isAsked = preview.pending.some(({ path }) => path === 'eventCode');
  return [
    {
      kind: 'choice',
      label: 'The value that marks an event',
      options: [
        { value: '0', label: '0, as in CNSR' },
        { value: '1', label: '1, as in an event flag' },
      ],
      value: rule.eventCode?.toString() ?? (isAsked ? null : '0'),
      change: (code) => ({ eventCode: code === '1' ? 1 : 0 }),
    },
  ];
}

export function readEventCode({ eventCode }: Flags): Partial<Rule> {
  if (eventCode === undefined) return {};
  if (eventCode !== '0' && eventCode !== '1') throw new InputError(`--event-code takes 0 or 1, not "${eventCode}".`);
  return { eventCode: eventCode === '1' ? 1 : 0 };
}
