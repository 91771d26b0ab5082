import { counted, list } from '../../engine/phrases';
import { quote } from '../phrases';
import { blankValues, type Rule } from './derivation';
import type { PatientPreview } from './patient-preview';
import { doubtfulValues, yesValue } from './suggestions';
import type { Tally } from './tally';
import type { Variable } from './variable';

export interface ResponseState {
  blanks: number;
  levels: Pick<PatientPreview['levels'], 'response' | 'doubtful'>;
  /** The values that count as no response, where they are few enough to list. */
  others: string[];
}

/** More doubtful values than this are another kind of variable, not stray codes. */
const MOST_DOUBTFUL = 30;

function askAboutDoubts(tally: Tally, response: Variable, rule: Rule, tallied: number[]): string[] {
  const { missing, yes } = doubtfulValues(response.texts(tallied), rule);
  // Where a blank is no response, so is a value that may be blank, whichever it is.
  const open = rule.missing ? [] : [...yes, ...(rule.blank === 'non-responder' && !rule.threshold ? [] : missing)];
  if (open.length > 0)
    tally.ask(
      'missing',
      `${response.name} also holds ${list(open.map(quote))}, which may mean ${yes.length > 0 ? tally.outcome.one : 'that the result is missing'}. Say how to count ${open.length > 1 ? 'them' : 'it'}.`,
    );
  return [...yes, ...missing].slice(0, MOST_DOUBTFUL);
}

/** Asks what is still open about a binary outcome. `selected` says that the arms and filters are settled. */
export function examineResponse(
  tally: Tally,
  response: Variable | undefined,
  rule: Rule,
  tallied: number[],
  selected: boolean,
): ResponseState {
  if (!rule.response) tally.ask('response', `Choose the variable that holds the ${tally.outcome.noun}.`);
  if (!response) return { blanks: 0, levels: { response: [], doubtful: [] }, others: [] };

  const found = rule.threshold ? [] : response.levels(tallied);
  const yes = found && found.length > 0 ? yesValue(found) : undefined;
  if (yes && selected) rule.responderValues ??= [yes];
  const defined = rule.threshold ?? rule.responderValues;
  if (!defined) tally.ask('responderValues', `Choose the values that count as ${tally.outcome.one}.`);
  const doubtful = selected && defined ? askAboutDoubts(tally, response, rule, tallied) : [];

  const isBlank = response.among(blankValues(rule));
  const responds = response.among(rule.threshold ? [] : (rule.responderValues ?? []));
  if (tallied.some((row) => isBlank(row) && responds(row)))
    tally.fail('missing', `A value of ${response.name} cannot be both ${tally.outcome.one} and a blank.`);
  const blanks = selected ? tallied.filter(isBlank).length : 0;
  if (blanks > 0 && !rule.blank)
    tally.ask('blank', `${rule.response} is blank for ${counted(blanks, 'patient')}. Say what a blank means.`);
  return {
    blanks,
    levels: { response: found && [...new Set([yes ?? '', ...found])].filter(Boolean), doubtful },
    others: rule.threshold ? [] : (response.levels(tallied.filter((row) => !isBlank(row) && !responds(row))) ?? []),
  };
}
