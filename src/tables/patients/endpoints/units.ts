import { InputError } from '../../../core/input-error';
import { nameKey } from '../../../engine/inputs/history';
import { counted, list } from '../../../core/phrases';
import { quote } from '../../phrases';
import type { Rule } from '../derivation';
import type { FormContext, FormField, FormRow } from '../form';
import type { Tally } from '../tally';
import type { Measure } from './measures';
import type { Flag, FlagReader, Flags } from './outcome';

type Conversion = NonNullable<Rule['conversion']>;

/** A kind of unit. */
export interface Units {
  /** Those that convert into each other. Where there are any, a unit that is not stated is asked for. */
  known: string[];
  /** Which of them a text names. */
  recognise(text: string): string | undefined;
  /** Between two that are known. */
  factor(from: string, to: string): number;
  /** The unit that a variable's name implies. */
  ofName(name: string): string | undefined;
}

/** AVALU and PARAM speak of these. */
const ANALYSIS_VALUE = /^(aval|chg|base)$/;
const IN_BRACKETS = /\s[([]([^()[\]]*[\p{L}%][^()[\]]*)[)\]]$/u;
const SHOWN_DIGITS = 7;

const unitName = (units: Units, text: string): string => units.recognise(text) ?? text;

function unitKey(units: Units, text: string): string {
  const key = unitName(units, text).toLowerCase().replace(/[\s^]/g, '').replace(/[µμ]/g, 'u').replace('²', '2');
  return key.replace(/^percent(age)?$/, '%').replace(/(?<=\p{L}{3})s$/u, '');
}

/** The unit that the file states for a variable: in a variable of units, or else in brackets, or else by its name. */
export function statedUnit(tally: Tally, units: Units, { variable, rows }: Measure): string {
  const { variables } = tally.file;
  const key = nameKey(variable.name);
  const isAnalysed = ANALYSIS_VALUE.test(key);
  const find = (keys: string[]): string | undefined =>
    keys.flatMap((wanted) => variables.filter(({ name }) => nameKey(name) === wanted))[0]?.name;
  const textsOf = (name?: string): string[] => tally.variable(name ?? null, '')?.texts(rows) ?? [];
  const bracketed = (text: string): string => {
    const inside = IN_BRACKETS.exec(text)?.[1] ?? '';
    return units.known.length > 0 ? (units.recognise(inside) ?? '') : inside;
  };
  const own = [`${key}u`, `${key}unit`, ...(key.endsWith('stresn') ? [key.replace(/n$/, 'u')] : [])];
  const holder = find([...own, ...(isAnalysed ? ['avalu'] : [])]);
  const [general, parameter] = [find(['unit', 'units']), isAnalysed ? find(['param']) : undefined];
  const label = variables.find(({ name }) => name === variable.name)?.label ?? '';
  const sources: [string | undefined, string[]][] = [
    [holder, textsOf(holder)],
    [parameter, textsOf(parameter).map(bracketed)],
    [variable.name, [bracketed(` ${label}`) || bracketed(variable.name) || (units.ofName(variable.name) ?? '')]],
    // A column that is only called Unit may be about another variable.
    [general, units.known.length === 0 || textsOf(general).some(units.recognise) ? textsOf(general) : []],
  ];
  const [source, texts = []] = sources.find(([, texts]) => texts.some(Boolean)) ?? [];
  const found = [...new Map(texts.filter(Boolean).map((text) => [unitKey(units, text), text])).values()];
  if (found.length > 1)
    tally.fail(
      'variables',
      `${variable.name} is in ${counted(found.length, 'unit')}: ${source} has ${list(found.map(quote))}. Convert them to one in the file.`,
    );
  else if (texts.includes(''))
    tally.notices.push(`${source} gives no unit in some rows. They are taken to be in ${found[0]}, like the rest.`);
  return unitName(units, found[0] ?? '');
}

function question(name: string, stated: string, wanted: string, isKnown: boolean): string {
  const file = stated ? `${name} is in ${stated}` : `The file does not state the unit of ${name}`;
  const plan = wanted ? `the result must be in ${wanted}` : 'the plan names no unit';
  if (stated && wanted)
    return `${file}, but ${plan}. ${isKnown ? 'Confirm the conversion.' : 'Give the factor that converts it, or 1 if they are the same.'}`;
  return `${file}, and ${plan}. Say which ${wanted ? 'unit the file has' : stated ? 'unit the history has' : 'units the file and the history have'}.`;
}

/** Completes the rule's conversion, or asks for one. Gives whether the units are a matter for the user. */
export function settleUnit(tally: Tally, units: Units, rule: Rule, name: string, stated: string): boolean {
  const { conversion } = rule;
  delete rule.conversion;
  // Without a plan or a request, the numbers stay in the file's unit.
  if (tally.unit === undefined) return false;
  const wanted = unitName(units, tally.unit);
  const same = (a: string, b: string): boolean => unitKey(units, a) === unitKey(units, b);
  const fits = (said: string, known: string): boolean => !said || !known || same(said, known);
  const isKnown = (...pair: string[]): boolean => pair.every((unit) => units.known.includes(unit));

  if (conversion && !fits(conversion.from, stated)) {
    tally.fail('variables', `The file states that ${name} is in ${stated}, not in ${conversion.from}.`);
    return true;
  }
  if (conversion && fits(conversion.to, wanted)) {
    const [from, to] = [stated || unitName(units, conversion.from), wanted || unitName(units, conversion.to)];
    const implied = isKnown(from, to) ? units.factor(from, to) : from && same(from, to) ? 1 : null;
    const factor = conversion.factor ?? implied;
    rule.conversion = { from, to, factor };
    if (factor !== null && factor <= 0) tally.fail('conversion', 'The factor must be above 0.');
    if (factor !== null) return true;
  }
  if (stated && wanted ? same(stated, wanted) : units.known.length === 0) {
    if (!stated && wanted) tally.notices.push(`The file does not state the unit of ${name}. It is taken as ${wanted}.`);
    if (stated && !wanted) tally.notices.push(`${name} is in ${stated}. The history must be in that unit too.`);
    delete rule.conversion;
    return false;
  }
  const from = stated || (rule.conversion?.from ?? '');
  tally.ask('conversion', question(name, from, wanted, isKnown(from, wanted)));
  return true;
}

/** "divided by 365.25" reads better than its reciprocal. */
function operation(factor: number): string {
  const short = (value: number): number => Number(value.toPrecision(SHOWN_DIGITS));
  const divides = factor < 1 && String(short(1 / factor)).length <= String(short(factor)).length;
  return divides ? `divided by ${short(1 / factor)}` : `multiplied by ${short(factor)}`;
}

export function describeConversion(name: string, { from, to, factor }: Conversion): string {
  if (factor === 1) return `${name} is taken to be in ${to || 'the history’s unit'}.`;
  return `${name}${from && `, in ${from},`} is ${operation(factor ?? NaN)} to give ${to || 'the history’s unit'}.`;
}

export function unitFields({ rule, preview, unit }: FormContext, units: Units): FormRow[] {
  if (!preview.raised.includes('conversion')) return [];
  const [stated, wanted] = [preview.statedUnit, unitName(units, unit)];
  const chosen: Conversion = { from: stated, to: wanted, factor: null, ...rule.conversion };
  if ([stated, wanted].some((name) => name && !units.known.includes(name)))
    return [
      [
        {
          kind: 'number',
          label: `Factor from ${stated || 'the file’s unit'} to ${wanted || 'the history’s unit'}`,
          hint: 'Each value is multiplied by it.',
          value: chosen.factor,
          change: (factor) => ({ conversion: { ...chosen, factor: Number.isFinite(factor) ? factor : null } }),
        },
      ],
    ];
  if (stated && wanted)
    return [
      {
        kind: 'check',
        label: `Convert ${stated} to ${wanted}: ${operation(units.factor(stated, wanted))}`,
        value: rule.conversion !== undefined,
        change: (ticked) => ({ conversion: ticked ? chosen : undefined }),
      },
    ];
  const select = (side: 'from' | 'to', label: string): FormField => ({
    kind: 'select',
    label,
    options: ['', ...units.known].map((value) => ({ value, label: value || 'Choose…' })),
    hint: side === 'from' && chosen.factor && chosen.factor !== 1 ? `To be ${operation(chosen.factor)}.` : undefined,
    value: chosen[side],
    change: (name) => ({ conversion: { ...chosen, [side]: name, factor: null } }),
  });
  return [
    [...(stated ? [] : [select('from', 'Unit in the file')]), ...(wanted ? [] : [select('to', 'Unit of the history')])],
  ];
}

export const UNIT_FLAGS: Flag[] = [
  { usage: '--unit <name>', help: 'the unit wanted, such as years; by default that of the file' },
  { usage: '--file-unit <name>', help: 'the unit in the file, if it states none' },
  { usage: '--factor <number>', help: "what turns the file's unit into --unit, if it is not known" },
];

export function readConversion({ unit, fileUnit, factor }: Flags, reader: FlagReader): Partial<Rule> {
  if (!unit && (fileUnit || factor)) throw new InputError('Give --unit NAME too, for the unit to convert to.');
  const number = typeof factor === 'string' ? reader.number(factor) : null;
  if (number === undefined) throw new InputError(`--factor takes a plain number, such as 38.67, not "${factor}".`);
  return unit ? { conversion: { from: fileUnit || '', to: unit, factor: number } } : {};
}
