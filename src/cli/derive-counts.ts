import { InputError, type Problem } from '../engine/input-error';
import { counted, list } from '../engine/phrases';
import { formatRate } from '../report/format';
import { readSourceFile } from '../tables/files/source-file';
import type { Derivation, Rule } from '../tables/patients/derivation';
import { derive } from '../tables/patients/derive';
import { describeDerivation } from '../tables/patients/describe-derivation';
import { readDataset, type PatientFile } from '../tables/patients/read-dataset';
import { pickingVariables, sameLevel, suggestVariables } from '../tables/patients/suggestions';
import { variableOf } from '../tables/patients/variable';
import { quote } from '../tables/phrases';
import type { ReadOptions } from '../tables/source';
import { namedVariables, readRule, type RuleOptions } from './patient-rule';
import { plain, printJson } from './print';

export interface DeriveOptions extends RuleOptions, ReadOptions {
  json?: boolean;
}

/** The options that settle a question or a problem, by the field that it is about. */
const FLAGS: Partial<Record<string, string>> = {
  blank: 'Give --blank no (no response), --blank excluded (leave the patient out) or --blank yes (a response).',
  missing:
    'Give --missing VALUE[,VALUE] for blanks, add it to --response, or give --no-missing to count it as no response.',
  filters: 'Give --where VAR=VALUE, or --subject VAR if another variable identifies the patients.',
  subject: 'Give --subject VAR for the variable that identifies a patient.',
  response: 'Give --missing VALUE[,VALUE] for any text that stands for a blank.',
  control: 'See --arm, --where and --blank.',
  decimal: 'Give --decimal point or --decimal comma.',
  encoding: 'Give --encoding NAME.',
  sheet: 'Give --sheet NAME.',
};

function withFlags(file: string, problems: Problem[]): InputError {
  const lines = problems.map(({ path, message }) => plain([message, FLAGS[path]].filter(Boolean).join(' ')));
  return new InputError([`Cannot derive counts from ${plain(file)}:`, ...lines].join('\n  '));
}

/** The rows of the arm that pass the filters. */
function chosenRows(file: PatientFile, { arm, control, filters }: Rule): number[] {
  return [...(arm ? [{ variable: arm, values: control }] : []), ...filters].reduce(
    (rows, { variable, values }) => rows.filter(variableOf(file, variable)?.among(values) ?? (() => false)),
    Array.from({ length: file.rows }, (_, row) => row),
  );
}

/** The app suggests filters for the user to see; here what they would have caught is said. */
function unfiltered(file: PatientFile, rule: Rule, options: RuleOptions): { problems: Problem[]; notices: string[] } {
  const rows = chosenRows(file, rule);
  const free = (name: string): boolean => !rule.filters.some(({ variable }) => variable === name);
  const differing = rule.subject || options.subject === false ? [] : pickingVariables(file, rows).filter(free);
  const message = `The rows differ in ${list(differing)}, so a patient may have several. Give --where VAR=VALUE, --subject VAR to check for repeats, or --no-subject to count every row.`;
  const flags = suggestVariables(file.variables, 'population');
  const notices = (flags.every(free) ? flags : []).flatMap((name) => {
    const flag = variableOf(file, name);
    const outside = flag?.has('Y') ? rows.length - rows.filter(flag.among(['Y'])).length : 0;
    return outside > 0
      ? `${name} is not "Y" in ${counted(outside, 'row')} of the arm; --where ${name}=Y leaves those out.`
      : [];
  });
  return { problems: differing.length > 0 ? [{ path: '', message }] : [], notices };
}

/** The outcome's keys in the JSON, and its sentence. */
function outcome({ control: { responders, patients } }: Derivation): { keys: object; sentence: string } {
  return {
    keys: { patients, responders },
    sentence: `${counted(responders, 'responder')} of ${counted(patients, 'patient')} (${formatRate(responders / patients)}).`,
  };
}

export async function deriveCounts(path: string, options: DeriveOptions): Promise<void> {
  const { sheet, encoding, delimiter, decimal } = options;
  const reading = { sheet, encoding, delimiter, decimal };
  const source = await readSourceFile(path);
  let file: PatientFile, rule: Rule;
  try {
    file = await readDataset(source, { ...reading, holding: namedVariables(options) });
    rule = readRule(file, options);
  } catch (error) {
    throw error instanceof InputError ? withFlags(source.name, error.problems) : error;
  }
  // As at an interim, no other arm is tallied or described.
  const preview = derive(
    file,
    { stage: 'interim', options: reading, rule },
    { subjectDeclined: options.subject === false },
  );
  const unasked = unfiltered(file, rule, options);
  const { derivation } = preview;
  const problems = [...unasked.problems, ...preview.problems, ...preview.pending];
  if (!derivation || problems.length > 0) throw withFlags(source.name, problems);

  const notices = [...preview.notices, ...unasked.notices];
  for (const notice of notices) console.error(`Note: ${plain(notice)}`);
  const { keys, sentence } = outcome(derivation);
  const { format, rows, variables } = file;
  const description = describeDerivation(derivation, { name: 'Arm', patient: 'patient' });
  if (options.json)
    return printJson({
      ...keys,
      blanks: derivation.blanks.control,
      file: {
        ...file.source,
        format,
        sheet: file.sheet,
        encoding: file.encoding ?? null,
        rows,
        variables: variables.length,
      },
      rule: derivation.rule,
      description,
      notices,
    });
  const others = (preview.levels.arm ?? []).filter(
    (level) => level && !rule.control.some((value) => sameLevel(value, level)),
  );
  const read = `Read ${counted(rows, 'row')} of ${counted(variables.length, 'variable')} as ${[format, file.encoding].filter(Boolean).join(', ')}.`;
  const left = others.length > 0 ? [`Left out: ${rule.arm} ${list(others.map(quote))}.`] : [];
  console.log([sentence, '', read, ...description, ...left].map(plain).join('\n'));
}
