import { z } from 'zod';
import { wholeNumber } from './fields';
import { LIMITS } from './limits';

/** What a covariate's name is matched by: case, spaces and underscores do not count. */
export function nameKey(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_]+/g, '');
}

/** What a category's level is matched by: case and stray spaces do not count. */
export function levelKey(level: string): string {
  return level.normalize('NFKC').toLowerCase().trim().replace(/\s+/g, ' ');
}

export const covariateSchema = z.object({
  name: z
    .string()
    .trim()
    .min(1, 'A covariate needs a name.')
    .refine((name) => name !== '__proto__', 'A covariate cannot be named "__proto__". Choose another name.'),
  kind: z.enum(['numeric', 'categorical']),
  unit: z.string().default(''),
});

export const covariateValueSchema = z.union([z.number(), z.string()], {
  error: 'A covariate value must be a number or the name of a level.',
});

export const trialSchema = z.object({
  name: z.string().trim(),
  patients: z.number({ error: 'Patients must be a number.' }),
  responders: z.number({ error: 'Responders must be a number.' }),
  /** By covariate name; null or absent means missing. */
  values: z.record(z.string(), covariateValueSchema.nullable()).default({}),
  reference: z.string().default(''),
  notes: z.string().default(''),
  /** Why the trial is left out of the model; null when it is included. */
  exclusion: z.string().trim().min(1, 'An excluded trial needs a reason.').nullable().default(null),
});

export type Covariate = z.output<typeof covariateSchema>;
export type CovariateValue = z.output<typeof covariateValueSchema>;
export type Trial = z.output<typeof trialSchema>;

export function valueOf(trial: Trial, covariate: string): CovariateValue | null {
  return Object.hasOwn(trial.values, covariate) ? trial.values[covariate] : null;
}

const patientsSchema = wholeNumber('patients', 1, LIMITS.patientsPerArm);
const respondersSchema = wholeNumber('responders', 0, LIMITS.patientsPerArm);

function trialFaults(trial: Trial, covariates: Covariate[]): [path: string[], fault: string][] {
  const faults: [string[], string][] = [];
  if (trial.name === '') faults.push([['name'], 'the trial needs a name.']);
  const patients = patientsSchema.safeParse(trial.patients).error?.issues[0].message;
  const responders = respondersSchema.safeParse(trial.responders).error?.issues[0].message;
  if (patients) faults.push([['patients'], patients]);
  if (responders) faults.push([['responders'], responders]);
  if (!patients && !responders && trial.responders > trial.patients) {
    const fault = `responders (${trial.responders}) exceed the patients (${trial.patients}). Correct one of the two counts.`;
    faults.push([['responders'], fault]);
  }
  for (const [name, value] of Object.entries(trial.values)) {
    const kind = covariates.find((covariate) => covariate.name === name)?.kind;
    const path = ['values', name];
    if (!kind) faults.push([path, `there is no covariate "${name}". Add it or remove the value.`]);
    else if (kind === 'numeric' && typeof value === 'string')
      faults.push([path, `${name} must be a number, not "${value}". Correct it or make the covariate categorical.`]);
    else if (kind === 'categorical' && typeof value === 'number')
      faults.push([path, `${name} is categorical, so its value must be text.`]);
  }
  return faults;
}

export const historySchema = z
  .object({
    covariates: z.array(covariateSchema).default([]),
    trials: z
      .array(trialSchema)
      .max(LIMITS.trials, `A history holds at most ${LIMITS.trials} trials. Remove some.`)
      .default([]),
  })
  .superRefine(({ covariates, trials }, context) => {
    const keys = covariates.map(({ name }) => nameKey(name));
    covariates.forEach(({ name }, index) => {
      if (keys.indexOf(keys[index]) === index) return;
      const message = `Two covariates are named "${name}". Rename one.`;
      context.addIssue({ code: 'custom', path: ['covariates', index, 'name'], message });
    });
    trials.forEach((trial, index) => {
      const row = trial.name === '' ? `Row ${index + 1}` : `Row ${index + 1} (${trial.name})`;
      for (const [path, fault] of trialFaults(trial, covariates))
        context.addIssue({ code: 'custom', path: ['trials', index, ...path], message: `${row}: ${fault}` });
    });
  });

export type History = z.output<typeof historySchema>;

export function includedTrials(history: History): Trial[] {
  return history.trials.filter((trial) => trial.exclusion === null);
}
