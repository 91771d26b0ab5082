import { MARK, oneLine } from '../cells/text';
import type { ArmReader } from '../endpoints/arm-reader';

export const TEXT_ROLES = ['trial', 'reference', 'notes', 'exclusion'];

export type Side = 'control' | 'treatment' | null;

export interface HeaderMeaning {
  role: string;
  /** The arm that the header names, if any. */
  arm: Side;
  /** The header may also mean something else: "ACR20", "Author", "%". Any other column for the role goes first. */
  weak: boolean;
}

export const words = (text: string): Set<string> => new Set(text.split(/\s+/));

const CONTROL = words(
  'c ctl ctr ctrl cont con control controls placebo pbo plac sham vehicle comparator soc 0 kontrolle',
);
const TREATMENT = words('e t trt treat treated treatment exp experimental active intervention drug verum');
export const FILLER = words(
  'number numbers no nr num nb of the in with per arm group count counts historical hist h observed anzahl nombre de',
);

/** Headers as their words run together, without the filler and the arm. */
export type Names = [role: string, strong: Set<string>, weak: Set<string>][];

export const TEXT_NAMES: Names = [
  [
    'trial',
    words(`trial trials study studies studlab slab studyid studyname studylabel studyc trialid trialname trialacronym
      studyacronym studyyear authoryear studyorsubgroup studie étude etude essai estudio ensayo studio исследование 试验 研究 試験`),
    words('author authors firstauthor name label acronym id studyn nct nctid protocol'),
  ],
  ['reference', words('reference references ref citation'), words('source publication doi pmid url')],
  ['notes', words('notes note comments comment remarks remark anmerkungen bemerkung'), new Set()],
  ['exclusion', words('reasonforexclusion exclusionreason reasonexcluded'), new Set()],
];

const FOOTNOTE_MARKS = new RegExp(MARK, 'g');
/** Its percent sign says nothing of the column's scale. */
const CONFIDENCE_LEVEL = /\d\d ?%(?= ?(ci|cri|confidence|credible)\b)/;
const PERCENT = /%|\b(percent|percentage|pct|perc|prozent)\b/;
/** How an export names a covariate, so that its kind and unit are read back: "Mean age [numeric, years]". */
export const DECLARED_COVARIATE = /^(.+) \[(numeric|categorical)(?:, (.*))?\]$/s;

export function spaced(header: string): string {
  return oneLine(header)
    .replace(FOOTNOTE_MARKS, '')
    .normalize('NFKC')
    .replace(/(?<=\p{Ll})(?=\p{Lu}\p{Ll})/gu, ' ')
    .toLowerCase()
    .replace(/_/g, ' ')
    .replace(CONFIDENCE_LEVEL, '');
}

export const mentionsPercent = (header: string): boolean => PERCENT.test(spaced(header));

export const tokensOf = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? [];

export const headerWords = (header: string): string[] =>
  tokensOf(spaced(header).replace(new RegExp(PERCENT, 'g'), ' '));

export function armOf(header: string): Side {
  const tokens = tokensOf(spaced(header));
  if (tokens.some((token) => CONTROL.has(token))) return 'control';
  return tokens.some((token) => TREATMENT.has(token)) ? 'treatment' : null;
}

export const headerKey = (tokens: string[]): string =>
  tokens.filter((token) => ![CONTROL, TREATMENT, FILLER].some((set) => set.has(token))).join('');

export function findName(names: Names, key: string): Omit<HeaderMeaning, 'arm'> | null {
  const [role, strong] = names.find(([, strong, weak]) => strong.has(key) || weak.has(key)) ?? [];
  return role && strong ? { role, weak: !strong.has(key) } : null;
}

/** The meaning of a header that names the trials, or their references, notes or exclusions; else null. */
export function textMeaningOf(header: string): HeaderMeaning | null {
  if (header.length > 200 || DECLARED_COVARIATE.test(header) || mentionsPercent(header)) return null;
  const [whole, withoutRemark] = [header, header.replace(/[([].*[)\]]/, '')].map((text) =>
    findName(TEXT_NAMES, headerKey(headerWords(text))),
  );
  const found = whole ?? (withoutRemark && { ...withoutRemark, weak: true });
  return found && { ...found, arm: armOf(header) };
}

export const isResult = ({ roles }: ArmReader, role: string | undefined): boolean => Object.hasOwn(roles, role ?? '');

/** How many of a history's own columns a row names. */
export function headerScore(cells: string[], reader: ArmReader): number {
  const roles = new Set(cells.map((cell) => reader.meaningOf(cell)?.role));
  return [...roles].filter((role) => role === 'trial' || isResult(reader, role)).length;
}

const NAMES_ARM = words('treat treatment trt t tx arm group grp label name drug intervention therapy regimen');

export const isArmWord = (word: string): boolean => NAMES_ARM.has(word);

/** For a column that may hold the names of an arm, such as "treat1" or "Group Label 2", that arm's label; else null. */
export function armNamedBy(header: string): string | null {
  const parts = headerWords(header.replace(/\.{3}\d+$/, '')).flatMap((word) => {
    const [, stem = '', number] = /^(\p{L}+)(\d)i?$/u.exec(word) ?? [];
    return isArmWord(stem) ? [stem, number] : [word];
  });
  const at = parts.findIndex(isArmWord);
  if (at < 0) return null;
  return parts.filter((word, index) => index !== at && !/^(label|name)$/.test(word) && !FILLER.has(word)).join(' ');
}
