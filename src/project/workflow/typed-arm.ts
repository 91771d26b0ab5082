import type { Arm, ArmData } from '../../engine/endpoints/endpoint';
import type { Problem } from '../../core/input-error';
import { positiveNumber } from '../../engine/inputs/fields';
import type { ArmEntry, EntryField, ProjectEndpoint } from '../endpoints/endpoint';
import { perEndpoint, projectEndpointOf, type Measure } from '../endpoints/registry';
import type { TypedArm } from '../schemas/drafts';
import type { Worded } from './outcome-words';

export type ArmName = 'control' | 'treatment';
export const ARM_LABELS: Record<ArmName, string> = { control: 'Control', treatment: 'Treatment' };

/** A plan has this shape, and so has an engine's input. */
type Measured = Worded & { model: Measure };

/** The keys of an arm's own fields, without their substitutes. */
export function armFields({ trail, engine }: ProjectEndpoint): string[] {
  return Object.keys(trail.fields).filter((key) => !(key in engine.substitutes));
}

export function fieldOf(arm: ArmData, field: string): number | null {
  return (arm as object as TypedArm)[field] ?? null;
}

export function armNumbers(model: Measure, arm: ArmData): (number | null)[] {
  return armFields(projectEndpointOf(model)).map((field) => fieldOf(arm, field));
}

export const entryOf = (plan: Measured): ArmEntry => projectEndpointOf(plan.model).entry(plan);

/** As the audit trail puts it: "22/75". */
export const armInWords = ({ model }: Pick<Measured, 'model'>, arm: ArmData): string =>
  projectEndpointOf(model).trail.arm(arm);

export const isSameArm = (first: ArmData, second: ArmData): boolean =>
  Object.keys({ ...first, ...second }).every((field) => fieldOf(first, field) === fieldOf(second, field));

/** The way in which a slot is given. A substitute is chosen by having its key, even while it is empty. */
export function chosenField(slot: EntryField[], typed: TypedArm): EntryField {
  const given = slot.find(({ key }) => (typed[key] ?? null) !== null);
  return given ?? slot.findLast(({ key }) => key in typed) ?? slot[0];
}

/** The arm with one slot given in this way, and so in no other. */
export function withField(plan: Measured, typed: TypedArm, key: string, value: number | null): TypedArm {
  const { substitutes } = projectEndpointOf(plan.model).engine;
  const field = substitutes[key]?.field ?? key;
  const others = Object.entries(typed).filter(([other]) => substitutes[other]?.field !== field);
  return { ...Object.fromEntries(others), [field]: null, [key]: value };
}

export function blankArm(plan: Measured): TypedArm {
  return entryOf(plan).slots.reduce<TypedArm>((typed, [{ key }]) => withField(plan, typed, key, null), {});
}

/** An arm as it would be typed. A substitute is in proportion to its field, so converting 1 gives the factor. */
export function typedArm(plan: Measured, arm: Arm): TypedArm {
  const { substitutes } = projectEndpointOf(plan.model).engine;
  const numbers: Record<string, number> = { ...arm };
  return entryOf(plan).slots.reduce<TypedArm>((typed, [{ key }]) => {
    if (!(key in substitutes)) return typed;
    const { field, convert } = substitutes[key];
    return withField(plan, typed, key, Number((numbers[field] / convert(1, numbers)).toPrecision(12)) || null);
  }, numbers);
}

/** The key under which a field was typed, which is where a message about it belongs. */
export function typedKey({ engine }: ProjectEndpoint, typed: TypedArm, field: string): string {
  const substitute = Object.keys(engine.substitutes).find(
    (key) => engine.substitutes[key].field === field && key in typed,
  );
  return substitute && (typed[substitute] !== null || (typed[field] ?? null) === null) ? substitute : field;
}

const armSchemas = perEndpoint(({ engine }) => ({
  control: engine.schemas.arm(ARM_LABELS.control),
  treatment: engine.schemas.arm(ARM_LABELS.treatment),
}));

/** The arm that typed numbers stand for, or else what is wrong with them, at keys of the typed arm. */
export function parseArm(endpoint: ProjectEndpoint, typed: TypedArm, arm: ArmName): Arm | Problem[] {
  const { fields } = endpoint.trail;
  const label = ARM_LABELS[arm];
  const numbers = Object.fromEntries(Object.entries(typed).filter(([, value]) => value !== null)) as Record<
    string,
    number
  >;
  const faults: Problem[] = [];
  for (const [key, { field, convert }] of Object.entries(endpoint.engine.substitutes)) {
    if (typedKey(endpoint, typed, field) !== key || numbers.patients === 0) continue;
    const message =
      field in numbers
        ? `Give the ${arm} arm’s ${fields[field]} or its ${fields[key]}, not both.`
        : positiveNumber(`${label} ${fields[key]}`).safeParse(typed[key]).error?.issues[0].message;
    if (message) faults.push({ path: key, message });
    else numbers[field] = convert(numbers[key], numbers);
  }
  const parsed = armSchemas(endpoint)[arm].safeParse(numbers);
  if (parsed.success) return faults.length > 0 ? faults : (parsed.data as Arm);
  const issues = parsed.error.issues.map(({ path, message }) => ({ path: path.join('.'), message }));
  faults.push(...issues.filter(({ path }) => typedKey(endpoint, typed, path) === path));
  if (faults.length > 0) return faults;
  // All that was typed is sound, but what follows from it is not, as with a median of no events.
  const [field, key] = [issues[0].path, typedKey(endpoint, typed, issues[0].path)];
  const message = `${label} ${fields[key]} gives no usable ${fields[field]} with these numbers. Enter the ${fields[field]} instead.`;
  return [{ path: key, message }];
}

/** An arm without patients. */
export function noData({ model }: Measured): Arm {
  const endpoint = projectEndpointOf(model);
  return armSchemas(endpoint).control.parse(Object.fromEntries(armFields(endpoint).map((key) => [key, 0]))) as Arm;
}

/** As `parseArm`, with the problems in the plan's own words and at paths such as `control.patients`. */
export function readArm(plan: Measured, typed: TypedArm, arm: ArmName, problems: Problem[]): Arm | null {
  const endpoint = projectEndpointOf(plan.model);
  const parsed = parseArm(endpoint, typed, arm);
  if (!Array.isArray(parsed)) return parsed;
  const shown = entryOf(plan).slots.flat();
  const opening = (name: string): string => `${ARM_LABELS[arm]} ${name}`;
  for (const { path, message } of parsed) {
    const name = shown.find(({ key }) => key === path)?.name ?? endpoint.trail.fields[path];
    const usual = new RegExp(`^${opening(`(${path}|${endpoint.trail.fields[path]})`)}`);
    problems.push({ path: `${arm}.${path}`, message: message.replace(usual, () => opening(name)) });
  }
  return null;
}
