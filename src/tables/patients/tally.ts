import type { Problem } from '../../engine/input-error';
import { countsSchema, type Counts } from '../../engine/inputs/counts';
import { counted, list } from '../../engine/phrases';
import { quote } from '../phrases';
import type { DecimalMark } from '../source';
import type { PatientRequest, Rule } from './derivation';
import type { PatientFile } from './read-dataset';
import { Variable } from './variable';

const COMPARISONS = {
  '>=': (a: number, b: number): boolean => a >= b,
  '>': (a: number, b: number): boolean => a > b,
  '<=': (a: number, b: number): boolean => a <= b,
  '<': (a: number, b: number): boolean => a < b,
};

export interface ArmTally {
  counts: Counts;
  blanks: number;
  /** The rows of the patients counted. */
  rows: number[];
}

const variablesRead = new WeakMap<PatientFile, Map<string, Variable>>();

/** The steps that turn rows into numbers, and all that they have to say on the way. */
export class Tally {
  readonly pending: Problem[] = [];
  readonly problems: Problem[] = [];
  readonly notices: string[] = [];
  private readonly decimal: DecimalMark | undefined;

  constructor(
    private readonly file: PatientFile,
    request: PatientRequest,
  ) {
    this.decimal = request.options.decimal;
  }

  get blocked(): boolean {
    return this.pending.length + this.problems.length > 0;
  }

  ask(path: string, message: string): void {
    this.pending.push({ path, message });
  }

  fail(path: string, message: string): undefined {
    if (!this.problems.some((problem) => problem.message === message)) this.problems.push({ path, message });
  }

  variable(name: string | null, path: string): Variable | undefined {
    if (!name) return undefined;
    const index = this.file.variables.findIndex((variable) => variable.name === name);
    if (index < 0) return this.fail(path, `The file has no variable ${quote(name)}. Choose another.`);
    const read = variablesRead.get(this.file) ?? new Map<string, Variable>();
    const variable = read.get(name) ?? new Variable(name, this.file.column(index));
    variablesRead.set(this.file, read.set(name, variable));
    return variable;
  }

  private numbers(variable: Variable, rows: number[], path: string): (number | null)[] | undefined {
    const numbers = variable.numbers(rows, this.decimal, this.file.delimiter === 'comma');
    if (numbers === 'text')
      return this.fail(
        path,
        `${variable.name} holds text as well as numbers. Choose a numeric variable, or go by its values.`,
      );
    if (numbers === 'ambiguous')
      return this.fail(
        'decimal',
        `${variable.name} holds numbers like 1,234 that can be read in two ways. Choose the decimal mark.`,
      );
    return numbers;
  }

  /** `tallied` are the rows to be counted; `kept` are those of every arm that pass the filters. */
  checkSubjects(subject: Variable, tallied: number[], kept: number[]): void {
    const times = new Map<string, number>();
    for (const row of kept) times.set(subject.text(row), (times.get(subject.text(row)) ?? 0) + 1);
    const ids = tallied.map((row) => subject.text(row));
    const unnamed = ids.filter((id) => id === '').length;
    const repeated = [...new Set(ids.filter((id) => id !== '' && times.get(id) !== 1))];
    if (unnamed > 0)
      this.fail(
        'subject',
        `${subject.name} is blank in ${counted(unnamed, 'row')}. Correct the file, or filter them out.`,
      );
    if (repeated.length > 0)
      this.fail(
        'subject',
        `${counted(repeated.length, 'subject')} ${repeated.length > 1 ? 'have' : 'has'} more than one row: ${list(repeated)}. Filter by parameter, visit or analysis flag until each has one.`,
      );
  }

  countArm(label: 'Control' | 'Treatment', rows: number[], response: Variable, rule: Rule): ArmTally {
    const { threshold, blank } = rule;
    const isBlank = response.among(['']);
    const answered = rows.filter((row) => !isBlank(row));
    const blanks = rows.length - answered.length;
    const responders = threshold
      ? (this.numbers(response, answered, 'response') ?? []).filter(
          (value) => value !== null && COMPARISONS[threshold.comparison](value, threshold.value),
        )
      : answered.filter(response.among(rule.responderValues ?? []));
    const counted = blank === 'excluded' ? answered : rows;
    const counts = { responders: responders.length + (blank === 'responder' ? blanks : 0), patients: counted.length };
    const path = label.toLowerCase();
    if (counted.length === 0)
      this.fail(
        path,
        `No patient of the ${path} arm is left to count. Check the arm, the filters and what a blank means.`,
      );
    else
      for (const { message } of countsSchema(label).safeParse(counts).error?.issues.slice(-1) ?? [])
        this.fail(path, message);
    return { counts, blanks, rows: counted };
  }

  /** The mean, or the share at a level, over the rows that have a value. */
  summarise(
    { name, summary, level }: Rule['covariates'][number],
    variable: Variable,
    rows: number[],
    path: string,
  ): number | undefined {
    const known = rows.filter((row) => variable.text(row) !== '');
    if (known.length === 0)
      return this.fail(path, `${variable.name} is blank for every control. Choose another variable.`);
    if (known.length < rows.length)
      this.notices.push(
        `${name} comes from ${known.length} of the ${rows.length} controls; ${variable.name} is blank for the rest.`,
      );
    if (summary !== 'mean')
      return ((summary === 'percent' ? 100 : 1) * known.filter(variable.among([level ?? ''])).length) / known.length;
    const numbers = this.numbers(variable, known, path);
    return numbers && numbers.reduce<number>((sum, value) => sum + (value ?? 0), 0) / known.length;
  }
}
