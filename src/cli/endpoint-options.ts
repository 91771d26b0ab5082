import { AS_RATIO, type Arm, type EffectStatement, type Endpoint } from '../engine/endpoints/endpoint';
import { ENDPOINTS, endpointOf, type EndpointName } from '../engine/endpoints/registry';
import { InputError } from '../core/input-error';
import { list } from '../core/phrases';
import { readDecimal } from './arguments';

export interface EndpointOptions {
  endpoint?: EndpointName;
  lowerIsBetter?: boolean;
  logScale?: boolean;
}

const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/** An option of another endpoint would be ignored, and the user would never know. */
export function refuseForeignOptions(options: EndpointOptions): void {
  const own = endpointOf(options);
  const fieldsOf = ({ schemas }: Endpoint): string[] => Object.keys({ ...schemas.model, ...schemas.design });
  for (const option of Object.keys(options)) {
    const owners = Object.values(ENDPOINTS).filter((endpoint) => fieldsOf(endpoint).includes(option));
    if (owners.length === 0 || owners.includes(own)) continue;
    const names = owners.map(({ name }) => name);
    throw new InputError(`${flagOf(option)} is for --endpoint ${list(names, 'or')}, and the endpoint is ${own.name}.`);
  }
}

/** The name under which each of an arm's fields is typed. */
const typedName = (field: string): string => (field === 'patients' ? 'n' : field);

function armForm({ schemas, substitutes }: Endpoint): string {
  const fields = Object.keys(schemas.trial).filter((field) => field !== 'patients');
  if (fields.length === 1) return `${fields[0]}/patients, such as 22/75`;
  const others = Object.entries(substitutes).map(([name, { field }]) => `, or ${name}= in place of ${field}=`);
  return [...fields, 'n'].map((name) => `${name}=NUMBER`).join(',') + others.join('');
}

/** An arm as NAME=NUMBER pairs or, where it has one count beside its patients, as Y/N. 0/0 is an arm without patients. */
export function armOption(flag: string, text: string, endpoint: Endpoint): Arm {
  const refusal = (fault = ''): InputError =>
    new InputError(
      `${flag} takes ${armForm(endpoint)}, not "${text}"${fault || ` (the endpoint is ${endpoint.name})`}.`,
    );
  const fields = Object.keys(endpoint.schemas.trial);
  if (!text.includes('=')) {
    const [count, patients, ...rest] = text.split('/').map(readDecimal);
    const counted = fields.filter((field) => field !== 'patients');
    if (count === undefined || patients === undefined || rest.length > 0) throw refusal();
    if (counted.length === 1) return { [counted[0]]: count, patients };
    if (count === 0 && patients === 0) return { patients };
    throw refusal();
  }

  const given = new Map<string, number>();
  for (const pair of text.split(',')) {
    const [name, number = '', ...rest] = pair.split('=').map((part) => part.trim().toLowerCase());
    const key = fields.find((field) => typedName(field) === name) ?? name;
    const value = readDecimal(number);
    if (value === undefined || rest.length > 0) throw refusal(`: "${pair}" is not NAME=NUMBER, with a decimal point`);
    if (!fields.includes(key) && !Object.hasOwn(endpoint.substitutes, key)) throw refusal();
    if (given.has(key)) throw refusal(`: ${name} is given twice`);
    given.set(key, value);
  }
  const arm = Object.fromEntries([...given].filter(([key]) => fields.includes(key)));
  for (const [name, { field, convert }] of Object.entries(endpoint.substitutes)) {
    const value = given.get(name);
    if (value === undefined) continue;
    if (given.has(field)) throw refusal(`: give ${field} or ${name}, not both`);
    arm[field] = convert(value, arm);
    if (!(value > 0) || arm[field] === 0) throw refusal(`: this ${name} gives no ${field} above 0`);
  }
  const missing = fields.filter((field) => !Object.hasOwn(arm, field)).map(typedName);
  if (missing.length > 0) throw refusal(`: it lacks ${list(missing)}`);
  return { ...arm, patients: arm.patients };
}

/** An effect as δ, with the ratio that it was typed as. */
export interface TypedEffect {
  effect: number;
  ratio?: number;
}

/** How the command states effects: a normal endpoint on the log scale takes ratios too. */
export function statementOf(options: EndpointOptions): EffectStatement {
  return options.logScale ? AS_RATIO : endpointOf(options).effectStatement;
}

type Typed = [flag: string, values: number | number[] | undefined];

/** The effects of whichever of two options was given: one takes differences, and the other ratios. */
export function effectOptions(options: EndpointOptions, difference: Typed, ratio: Typed): TypedEffect[] {
  const { name, effectStatement } = endpointOf(options);
  const [differences, ratios] = [difference, ratio].map(([, values]) => [values ?? []].flat());
  if (differences.length > 0 && effectStatement.kind === 'ratio')
    throw new InputError(
      `A ${name} endpoint's effect is treatment over control. Use ${ratio[0]}, not ${difference[0]}.`,
    );
  if (ratios.length > 0 && statementOf(options).kind !== 'ratio')
    throw new InputError(`A ${name} endpoint's effect is a difference. Use ${difference[0]}, not ${ratio[0]}.`);
  if (differences.length > 0 && ratios.length > 0)
    throw new InputError(`Give ${difference[0]} or ${ratio[0]}, not both.`);
  if (ratios.some((value) => value <= 0))
    throw new InputError(`${ratio[0]} is treatment over control, so it must be above 0; 1 is no effect.`);
  return [
    ...differences.map((effect) => ({ effect })),
    ...ratios.map((value) => ({ effect: AS_RATIO.read(value, options.lowerIsBetter ?? false), ratio: value })),
  ];
}
