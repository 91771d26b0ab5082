import { Option, type Command } from 'commander';
import { InputError, parseInput } from '../engine/input-error';
import { decisionSchema, RULES, type Decision } from '../engine/inputs/design';
import { nameKey, type History } from '../engine/inputs/history';
import {
  METHODS,
  modelSchema,
  priorsSchema,
  type CovariateValues,
  type Model,
  type Priors,
} from '../engine/inputs/model';
import { numberArgument, numbersArgument, readDecimal, repeatable, splitSetting } from './arguments';
import { addHistoryOptions, loadHistory, type HistoryOptions } from './history-options';

/** The options of every command that works from a file of historical trials. */
export interface ModelOptions extends HistoryOptions, Partial<Decision> {
  method?: string;
  covariate?: string[];
  weights?: number[];
  prior?: string[];
  scaling?: string;
  seed?: number;
  gammaMin?: number;
  gammaMax?: number;
  json?: boolean;
}

export function numberOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser(numberArgument(flags.split(' ')[0]));
}

export function addModelOptions(command: Command): Command {
  const groups = {
    'Model:': [
      new Option('--method <name>', 'how to borrow (default: spx)').choices(METHODS),
      new Option('--covariate <name=value>', "a covariate to use, with the new trial's value (repeatable)").argParser(
        repeatable,
      ),
      new Option('--weights <hist,reg,ind>', "SPx's prior expert weights (default: 0.125,0.125,0.75)").argParser(
        numbersArgument('--weights'),
      ),
      new Option('--prior <name=value>', 'a prior constant, such as spx.sigmaScale=0.05 (repeatable)').argParser(
        repeatable,
      ),
      new Option('--scaling <kind>', 'the scaling of covariates (default: gelman)').choices(['gelman', 'none']),
      numberOption('--seed <s>', "the seed of the fit's sampling (default: 1)"),
    ],
    'Decision and Stage 2:': [
      numberOption('--delta0 <d>', 'the clinical margin, as a proportion (default: 0)'),
      new Option('--lower-is-better', 'a lower rate is a benefit'),
      numberOption('--q-positive <q>', 'success is P(effect > 0) >= 1 - q (default: 0.05)'),
      numberOption('--q-clinical <q>', 'success is P(effect > delta0) >= 1 - q (default: 0.05)'),
      new Option('--primary-rule <rule>', 'the rule that decides (default: positive)').choices(RULES),
      numberOption('--gamma-min <g>', 'the fewest controls, as a multiple of n_max (default: 0.75)'),
      numberOption('--gamma-max <g>', 'the most controls, as a multiple of n_max (default: 1.25)'),
    ],
  };
  command.argument('<history>', 'the historical trials: CSV, TSV, text, XLSX or XLS').option('--json', 'print JSON');
  for (const [heading, options] of Object.entries(groups))
    for (const option of options) command.addOption(option.helpGroup(heading));
  return addHistoryOptions(command);
}

type Constants = { [name: string]: number | Constants };

function constantNames(constants: Constants): string[] {
  return Object.entries(constants).flatMap(([name, value]) =>
    typeof value === 'number' ? [name] : constantNames(value).map((inner) => `${name}.${inner}`),
  );
}

function priorsOf({ prior = [], weights, method = 'spx' }: ModelOptions): Priors {
  const priors = priorsSchema.parse({});
  const constants = priors as unknown as Constants;
  // A constant of another method would be ignored, and the user would never know.
  const names = constantNames({ [method]: constants[method], treatment: constants.treatment });
  if (weights && method !== 'spx')
    throw new InputError(`--weights are those of SPx's experts, and the method is ${method}. Use --prior.`);
  if (weights && weights.length !== 3)
    throw new InputError('--weights takes three numbers that sum to 1, such as 0.125,0.125,0.75.');
  if (weights) priors.spx.weights = { hist: weights[0], reg: weights[1], ind: weights[2] };
  for (const setting of prior) {
    const [name, value] = splitSetting('--prior', setting, `${names[0]}=0.5`);
    if (!names.includes(name))
      throw new InputError(`The method ${method} has no prior constant "${name}". Use one of: ${names.join(', ')}.`);
    const path = name.split('.');
    const holder = path.slice(0, -1).reduce((group, key) => group[key] as Constants, constants);
    holder[path.at(-1)!] = numberArgument(`--prior ${name}`)(value);
  }
  return priors;
}

/** A level stays text even when it looks like a number; other text is left for the engine to refuse by name. */
function covariateValues(settings: [string, string][], { covariates }: History): CovariateValues {
  const entries = settings.map(([name, text], i): [string, string | number] => {
    if (settings.findIndex(([other]) => nameKey(other) === nameKey(name)) < i)
      throw new InputError(`The covariate "${name}" is given twice. Give it once.`);
    const covariate = covariates.find((candidate) => nameKey(candidate.name) === nameKey(name));
    return [covariate?.name ?? name, covariate?.kind === 'numeric' ? (readDecimal(text) ?? text) : text];
  });
  return Object.fromEntries(entries);
}

export async function loadModel(
  path: string,
  options: ModelOptions,
): Promise<{ history: History; model: Model; decision: Decision }> {
  const { method, scaling, seed } = options;
  const settings = (options.covariate ?? []).map((text) => splitSetting('--covariate', text, 'mean_age=53'));
  const decision = parseInput(decisionSchema, options);
  const model = parseInput(modelSchema, { method, scaling, seed, priors: priorsOf(options) });
  const history = await loadHistory(
    path,
    options,
    settings.map(([name]) => name),
  );
  if (settings.length > 0 && model.method !== 'spx')
    console.error(`Note: the method ${model.method} does not use covariates.`);
  return { history, model: { ...model, covariates: covariateValues(settings, history) }, decision };
}
