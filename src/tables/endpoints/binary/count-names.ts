import {
  armOf,
  DECLARED_COVARIATE,
  findName,
  headerKey,
  headerWords,
  mentionsPercent,
  spaced,
  TEXT_NAMES,
  tokensOf,
  words,
  type HeaderMeaning,
  type Names,
} from '../../history/header-names';
import type { ResultRole } from '../arm-reader';

export type CountRole = 'patients' | 'responders' | 'non-responders' | 'rate';
export const COUNT_ROLES: CountRole[] = ['patients', 'responders', 'non-responders', 'rate'];
export const ROLES: Record<CountRole, ResultRole> = {
  patients: { label: 'Patients', holds: 'patients', isWhole: true },
  responders: { label: 'Responders', holds: 'those with the outcome', isWhole: true },
  'non-responders': { label: 'Non-responders', holds: 'those without it', isWhole: true },
  rate: { label: 'Response rate', holds: 'rates' },
};
export const isCountRole = (role: string | undefined): boolean => COUNT_ROLES.some((each) => each === role);

const NAMES: Names = [
  ...TEXT_NAMES,
  [
    'patients',
    words(`n ni patients patient subjects participants size samplesize total totaln ntotal ntot npatients npat npts pts
      nsubjects nsubj nparticipants totalpatients patientsn subjectsn participantsn sizen samplesizen totalsubjects
      totalparticipants totalsamplesize denominator denom patienten fallzahl sujets pacientes pazienti`),
    words(`randomised randomized nrandomised nrandomized enrolled nenrolled analysed analyzed nanalysed nanalyzed
      evaluable nevaluable itt nitt sample atrisk natrisk`),
  ],
  [
    'responders',
    words(`r ri xi responders responder responses resp nresp nresponders nresponder nresponses nresponse respondersn
      responsesn responsen events event nevents nevent eventsn successes success nsuccess nsuccesses numerator
      totalevents totalresponders patientsresponse patientsevent patientsevents patientsresponding ereignisse
      répondeurs repondeurs respondedores eventos`),
    words('y x yi response cases outcome deaths dead died remission remissions remitters cured improved nn'),
  ],
  [
    'non-responders',
    words('nonresponders nonresponder nonresponses nonevent nonevents noevents failures'),
    words('mi'),
  ],
  [
    'rate',
    words(`responserate resprate responderrate eventrate successrate responseproportion proportionresponders
      propresponders proportionresponding responding ansprechrate`),
    words('rate proportion prop p pi risk orr'),
  ],
];

/** The two-by-two tables of metafor, metadat and RevMan, in which the second group is the control. */
const TWO_ARMS = new Map(
  Object.entries({
    ai: 'events 1',
    bi: 'nonevents 1',
    n1i: 'n 1',
    ci: 'events 2',
    di: 'nonevents 2',
    n2i: 'n 2',
    tpos: 'events t',
    tneg: 'nonevents t',
    cpos: 'events c',
    cneg: 'nonevents c',
    ee: 'events e',
    ec: 'events c',
    events1: 'events 1',
    total1: 'total 1',
    events2: 'events 2',
    total2: 'total 2',
  }),
);
const ABBREVIATED = /^(n|r|y|x|events?)(c|t|e)i?$/;
const ENDPOINT = /^(acr|asas|pasi|easi|sri|hiscr)\d+(responders?|response)?(rate)?n{0,2}$/;
/** Under "Events/No events", 12/38 is 12 of 50. */
export const OVER_THE_REST =
  /\/ ?(non[- ]?|no |not |without )(?!of\b|patients|subjects|random|analy)\p{L}+|\/ ?(failures?|no)\W*$/iu;

/** True of "Response" and "ACR20", which do not say whether they head counts or rates. */
export const namesOutcome = (header: string): boolean => /(response|remission|outcome|\d)\W*$/i.test(header);

/** The measure and the arm of a header that runs them together, such as "n2i" or "xCi"; else null. */
export function compactHeader(header: string): string[] | null {
  const joined = headerWords(header).join('');
  return TWO_ARMS.get(joined)?.split(' ') ?? ABBREVIATED.exec(joined)?.slice(1) ?? null;
}

function lookUp(tokens: string[]): Omit<HeaderMeaning, 'arm'> | null {
  const key = headerKey(tokens);
  // "No response" and "no events" are not numbers of them.
  if (/(^| )no (response|events?)( |$)/.test(tokens.join(' '))) return null;
  const named = findName(NAMES, key);
  if (named) return named;
  if (/^(responders?|responses?|events?)nn$/.test(key)) return { role: 'responders', weak: false };
  if (ENDPOINT.test(key)) return { role: key.includes('rate') ? 'rate' : 'responders', weak: true };
  return key === '' && tokens.some((token) => /^(number|count|anzahl)$/.test(token))
    ? { role: 'patients', weak: true }
    : null;
}

/** What a header says its column is; null for a covariate. */
export function meaningOf(header: string): HeaderMeaning | null {
  if (header.length > 200 || DECLARED_COVARIATE.test(header)) return null;
  const text = spaced(header);
  const percent = mentionsPercent(header);
  const tokens = headerWords(header.replace(/\bno\./i, 'number '));
  const joined = tokens.join('');
  const [measure, group] = TWO_ARMS.get(joined)?.split(' ') ?? [];
  const fixed = measure && !(percent && joined === 'ci') && lookUp([measure]);
  if (fixed) return { ...fixed, arm: /[2c]/.test(group) ? 'control' : 'treatment' };
  if (joined === '') return percent ? { role: 'rate', arm: null, weak: true } : null;

  const [numerator, denominator] = text.split('/').map((part) => lookUp(tokensOf(part))?.role);
  if (numerator === 'responders' && (denominator === 'patients' || OVER_THE_REST.test(text)))
    return { role: 'responders', arm: armOf(text), weak: false };

  const parts = ABBREVIATED.exec(joined)?.slice(1) ?? tokens;
  const withoutRemark = lookUp(tokensOf(text.replace(/[([].*[)\]]/, '')));
  const withoutEndpoint = lookUp(parts.filter((token) => !ENDPOINT.test(token)));
  const found = lookUp(parts) ?? withoutEndpoint ?? (withoutRemark && { ...withoutRemark, weak: true });
  if (!found) return null;
  const arm = armOf(parts.join(' '));
  if (!percent) return { ...found, arm };
  // "n (%)" heads counts with their percentages; "Responders (%)" heads percentages, unless its cells say otherwise.
  const counted = /(^|[^\p{L}])(n|no|number)($|[^\p{L}])/u.test(text);
  if (found.role === 'patients') return counted ? { role: 'responders', arm, weak: true } : null;
  if (found.role === 'responders') return { ...found, arm, role: counted ? 'responders' : 'rate' };
  return found.role === 'rate' ? { ...found, arm } : null;
}
