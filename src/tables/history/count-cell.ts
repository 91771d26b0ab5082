import { isNumber, numberText, readings } from '../cells/numbers';

/** The numbers of a cell, still as text. */
export interface CountCell {
  /** A number with nothing to say what it is: a count or a rate, as its column goes. */
  bare?: string;
  count?: string;
  patients?: string;
  /** Always a percentage, unless it stands in brackets without its sign. */
  rate?: string;
  percentSign?: boolean;
  /** The lower end of an interval that follows the rate. */
  lower?: string;
}

const NUMBER = String.raw`[-+]?[\d.,·](?:[\d.,·'’ ]*[\d.])?(?:e[-+]?\d+)?`;
const COUNT = `(?<count>${NUMBER})(?: ?(?:/|of|out of) ?(?<patients>${NUMBER}))?`;
const RATE = `(?<rate>${NUMBER}) ?(?<sign>%)?`;
const INTERVAL = String.raw`(?:\d\d ?% ?CI[:,]? )?(?<lower>\d+(?:[.,]\d+)?)%?(?: ?[-–;] ?|, | to )\d+(?:[.,]\d+)?%?`;
const bracketed = (form: string): string => String.raw` ?[(\[] ?${form} ?[)\]]`;

const FORMS = [
  `(?:n ?= ?)?(?<bare>${NUMBER})`,
  `(?<rate>${NUMBER}) ?(?<sign>%)`,
  COUNT,
  COUNT + bracketed(RATE),
  `${COUNT}[,;]? (?<rate>\\d+(?:[.,]\\d+)?) ?(?<sign>%)`,
  RATE + bracketed(COUNT),
  RATE + bracketed(INTERVAL),
].map((form) => new RegExp(`^${form}$`, 'i'));
const LONGEST_CELL = 80;
/** Footnote marks that were typed on the line: 44a, 44 (b), 9[1], 50^2. */
const TYPED_MARK =
  /(?<=[\d%)])(?: ?[a-h](?:,[a-h])*(?![\p{L}\d+-])| ?[([][a-h][)\]]| ?\[\d{1,2}\]|\^\w|#)(?=$| ?[/(])/gu;

/** Splits "17", "39.5%", "17/43", "17 of 43", "17 (39.5%)", "39.5% (17/43)", "39.5 (25-56)" and the like; else null. */
export function splitCountCell(text: string): CountCell | null {
  if (/^\d{1,9}$/.test(text)) return { bare: text, percentSign: false };
  const plain = text.length > LONGEST_CELL ? '' : numberText(text).replace(TYPED_MARK, '');
  for (const form of FORMS) {
    const groups = form.exec(plain)?.groups;
    if (!groups) continue;
    const { sign, ...numbers } = groups;
    if (Object.values(numbers).every((number) => number === undefined || isNumber(readings(number))))
      return { ...numbers, percentSign: sign !== undefined };
  }
  return null;
}
