import type { Counts } from '../../../../engine/endpoints/binary/arm';
import { InputError } from '../../../../core/input-error';
import { counted } from '../../../../core/phrases';
import type { Rule } from '../../derivation';
import type { FlagReader, Flags, OutcomeCommand } from '../outcome';
import type { Comparison } from './rule';
import { likelyResponses, yesValue } from './values';

const THRESHOLD = /^([^<>=]+?)\s*([<>]=?)\s*([^=]*)$/;

function read(flags: Flags, reader: FlagReader): Partial<Rule> {
  const text = flags.response;
  if (typeof text !== 'string')
    throw new InputError(`Give --response VAR=VALUE for the outcome. ${reader.couldBe(likelyResponses)}`, 'endpoint');
  const [, compared, comparison, limit] = THRESHOLD.exec(text) ?? [];
  // A name such as HbA1c<7 is followed by its own equals sign, and matches no threshold.
  const [name, given] = compared ? [compared, limit] : reader.setting('--response', text, 'AVALC=Y or "PCHG<=-50"');
  const variable = reader.variable('--response', name.trim());
  if (!compared) {
    // Where every patient has N, Y is still the other answer.
    const levels = variable.levels(reader.rows);
    const yes = levels?.some(Boolean) ? yesValue(levels) : undefined;
    return { response: variable.name, responderValues: reader.values('--response', [variable], given, yes) };
  }
  const value = reader.number(given);
  if (value === undefined)
    throw new InputError(`--response takes a plain number after ${comparison}, such as "PCHG<=-50", not "${given}".`);
  return { response: variable.name, threshold: { comparison: comparison as Comparison, value } };
}

export const command: OutcomeCommand = {
  needed: [{ usage: '--response <var=value>', help: 'a response, such as AVALC=CR,PR or "PCHG<=-50"' }],
  optional: [],
  named: ({ response }) => (response ? [THRESHOLD.exec(response)?.[1] ?? response.split('=')[0]] : []),
  read,
  hints: {
    missing:
      'Give --missing VALUE[,VALUE] for blanks, add it to --response, or give --no-missing to count it as no response.',
    response: 'Give --missing VALUE[,VALUE] for any text that stands for a blank.',
  },
  sentence: ({ responders, patients }: Counts, { estimate }) =>
    `${counted(responders, 'responder')} of ${counted(patients, 'patient')} (${estimate}).`,
};
