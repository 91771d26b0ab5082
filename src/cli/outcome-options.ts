import { Option } from 'commander';
import { DEFAULT_ENDPOINT, type EndpointName } from '../engine/endpoints/registry';
import { InputError } from '../core/input-error';
import { list } from '../core/phrases';
import type { Flag, Flags, OutcomeCommand } from '../tables/patients/endpoints/outcome';
import { PATIENT_OUTCOMES } from '../tables/patients/endpoints/registry';

const COMMANDS = Object.entries(PATIENT_OUTCOMES).map(
  ([name, { command }]) => [name, command] as [EndpointName, OutcomeCommand],
);

const everyFlag = COMMANDS.flatMap(([, { needed }]) => needed).concat(COMMANDS.flatMap(([, { optional }]) => optional));

/** The options of every endpoint, each once. */
export const OUTCOME_FLAGS = [...new Set(everyFlag)];

export const BLANK_FLAGS = ['no', 'excluded', 'yes'] as const;

export const flagName = ({ usage }: Flag): string => usage.split(' ')[0];
const written = ({ usage }: Flag): string => usage.replace(/<(.*)>/, (_, value: string) => value.toUpperCase());

const usageOf = ({ needed }: OutcomeCommand): string => needed.map(written).join(' ');

export function otherEndpoints(): string {
  const ways = COMMANDS.filter(([name]) => name !== DEFAULT_ENDPOINT.name).map(([, command]) => usageOf(command));
  return `For another endpoint, give ${list(ways, 'or')}.`;
}

/** The endpoint that the options describe. `named` is the one that --endpoint gives. */
export function chosenEndpoint(flags: Flags, named?: string): EndpointName {
  const isGiven = ({ usage }: Flag): boolean => flags[new Option(usage).attributeName()] !== undefined;
  const chosen = COMMANDS.find(([name, { needed }]) => (named ? name === named : needed.some(isGiven)));
  // It asks for its own option once the file is read, and can then suggest variables.
  if (!chosen) return DEFAULT_ENDPOINT.name;
  const [name, command] = chosen;
  const { needed, optional } = command;
  const foreign = OUTCOME_FLAGS.filter((flag) => isGiven(flag) && ![...needed, ...optional].includes(flag));
  if (foreign.length > 0)
    throw new InputError(
      `${list(foreign.map(flagName))} cannot be used for a ${name} endpoint, which takes ${usageOf(command)}.`,
    );
  const lacking = needed.find((flag) => !isGiven(flag));
  if (lacking) throw new InputError(`Give ${written(lacking)}, for ${lacking.help}.`);
  return name;
}
