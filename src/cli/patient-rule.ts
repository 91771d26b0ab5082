import { InputError } from '../engine/input-error';
import { levelKey } from '../engine/inputs/history';
import { list } from '../engine/phrases';
import type { Dataset } from '../tables/patients/dataset';
import { ruleSchema, type BlankMeaning, type Rule } from '../tables/patients/derivation';
import { suggestVariables, yesValue } from '../tables/patients/suggestions';
import { variableOf, type Variable } from '../tables/patients/variable';
import { quote } from '../tables/phrases';
import { readDecimal, splitSetting } from './arguments';

/** The options of `spx derive` that say which patients count, and how. */
export interface RuleOptions {
  arm?: string;
  allControl?: boolean;
  where?: string[];
  subject?: string | false;
  response?: string;
  missing?: string | false;
  blank?: keyof typeof BLANKS;
  allowAbsent?: boolean;
}

type Comparison = NonNullable<Rule['threshold']>['comparison'];

const BLANKS = { no: 'non-responder', yes: 'responder', excluded: 'excluded' } satisfies Record<string, BlankMeaning>;
/** The app's word for the empty value. */
const BLANK = '(blank)';
const THRESHOLD = /^([^<>=]+?)\s*([<>]=?)\s*([^=]*)$/;
const MOST_LISTED = 30;

const shown = (value: string): string => (value === '' ? BLANK : quote(value));

/** The variables that the options name, by which a workbook's sheet is recognised. */
export function namedVariables({ arm, where = [], response }: RuleOptions): string[] {
  return [arm, ...where, response].flatMap((text) => (text ? (THRESHOLD.exec(text)?.[1] ?? text.split('=')[0]) : []));
}

function findVariable(file: Dataset, flag: string, name: string): Variable {
  const names = file.variables.map((variable) => variable.name);
  const alike = names.filter((other) => levelKey(other) === levelKey(name));
  const variable = variableOf(file, alike.length === 1 ? alike[0] : name);
  if (variable) return variable;
  const near = names.filter((other) => levelKey(other).includes(levelKey(name)));
  throw new InputError(
    `${flag}: the file has no variable ${quote(name)}. It has ${list([...new Set([...near, ...names])], 'and', MOST_LISTED)}.`,
  );
}

/** Commas separate values, unless the file has a value with those commas in it. */
function splitValues(variable: Variable, text: string): string[] {
  const pieces = text.split(',');
  const values: string[] = [];
  for (let start = 0, end; start < pieces.length; start = end) {
    for (end = pieces.length; end > start + 1 && !variable.has(pieces.slice(start, end).join(',')); end--);
    values.push(pieces.slice(start, end).join(',').trim());
  }
  return values.filter(Boolean).map((value) => (value === BLANK ? '' : value));
}

/** Turns options into a rule. A value that the file lacks is refused, with those that the rows chosen so far have. */
class RuleReader {
  private rows: number[];

  constructor(
    private readonly file: Dataset,
    private readonly options: RuleOptions,
  ) {
    this.rows = Array.from({ length: file.rows }, (_, row) => row);
  }

  private values(flag: string, variable: Variable, text: string, implied?: string): string[] {
    const values = splitValues(variable, text);
    if (values.length === 0) throw new InputError(`${flag} names no value of ${variable.name}.`);
    const absent = values.filter((value) => !variable.has(value) && levelKey(value) !== levelKey(implied ?? '\0'));
    if (absent.length === 0 || this.options.allowAbsent) return values;
    const levels = variable.levels(this.rows)?.map(shown);
    const foreign = this.file.encoding && /\P{ASCII}/u.test([text, levels].join());
    throw new InputError(
      [
        `${flag}: no row has ${variable.name} ${list(absent.map(shown), 'or')}.`,
        levels?.length ? `Choose among ${list(levels, 'and', MOST_LISTED)}.` : '',
        foreign ? `The text was read as ${this.file.encoding}; if it looks wrong, give --encoding NAME.` : '',
        flag === '--arm' ? '' : 'If the value is right and has not occurred, give --allow-absent.',
      ]
        .filter(Boolean)
        .join(' '),
    );
  }

  /** Reads VAR=VALUE, and narrows the rows to it. */
  filter(flag: string, text: string, example: string): Rule['filters'][number] {
    const [name, given] = splitSetting(flag, text, example);
    const variable = findVariable(this.file, flag, name);
    const values = this.values(flag, variable, given);
    this.rows = this.rows.filter(variable.among(values));
    return { variable: variable.name, values };
  }

  response(text: string): Partial<Rule> {
    const [, compared, comparison, limit] = THRESHOLD.exec(text) ?? [];
    // A name such as HbA1c<7 is followed by its own equals sign, and matches no threshold.
    const [name, given] = compared ? [compared, limit] : splitSetting('--response', text, 'AVALC=Y or "PCHG<=-50"');
    const variable = findVariable(this.file, '--response', name.trim());
    const { missing } = this.options;
    const common = {
      response: variable.name,
      ...(missing !== undefined && { missing: missing === false ? [] : this.values('--missing', variable, missing) }),
    };
    if (!compared) {
      // Where every patient has N, Y is still the other answer.
      const levels = variable.levels(this.rows);
      const yes = levels?.some(Boolean) ? yesValue(levels) : undefined;
      return { ...common, responderValues: this.values('--response', variable, given, yes) };
    }
    const value = readDecimal(given.replace('−', '-'));
    if (value === undefined || !Number.isFinite(value))
      throw new InputError(`--response takes a plain number after ${comparison}, such as "PCHG<=-50", not "${given}".`);
    return { ...common, threshold: { comparison: comparison as Comparison, value } };
  }
}

function missingOption(file: Dataset, flag: string, use: 'arm' | 'response', also: string): InputError {
  const likely = suggestVariables(file.variables, use);
  const names = likely.length > 0 ? likely : file.variables.map(({ name }) => name);
  return new InputError(`Give ${flag} VAR=VALUE${also}. VAR could be ${list(names, 'or', MOST_LISTED)}.`);
}

export function readRule(file: Dataset, options: RuleOptions): Rule {
  const { arm, allControl, where = [], subject, response, blank } = options;
  if (file.rows === 0) throw new InputError('There are no patient rows here. Choose another file or sheet.');
  if (arm === undefined && !allControl)
    throw missingOption(file, '--arm', 'arm', ', or --all-control if the file holds one arm only');
  if (response === undefined) throw missingOption(file, '--response', 'response', ' for the outcome');
  const reader = new RuleReader(file, options);
  const chosen = arm === undefined ? undefined : reader.filter('--arm', arm, 'TRT01P=Placebo');
  return ruleSchema.parse({
    subject:
      subject === undefined
        ? suggestVariables(file.variables, 'subject')[0]
        : subject === false
          ? null
          : findVariable(file, '--subject', subject).name,
    arm: chosen?.variable,
    control: chosen?.values,
    allControl,
    filters: where.map((text) => reader.filter('--where', text, 'ITTFL=Y')),
    ...reader.response(response),
    blank: blank && BLANKS[blank],
  });
}
