import { planSchema, type Plan } from '../../project/schemas/plan';

type Branch = Record<PropertyKey, unknown>;

export function valueAt(root: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce((branch, key) => (branch as Branch | null | undefined)?.[key], root);
}

export function setValueAt(root: object, path: readonly PropertyKey[], value: unknown): void {
  const [parent, key] = [valueAt(root, path.slice(0, -1)) as Branch, path[path.length - 1]];
  if (value === undefined) delete parent[key];
  else parent[key] = value;
}

/** The edited plan with each faulty field put back as saved, so that one bad field never holds up the good ones. */
export function soundPlan(edited: Plan, saved: Plan): Plan {
  const plan = structuredClone(edited);
  const differs = (path: PropertyKey[]): boolean => {
    const [now, before] = [valueAt(plan, path), valueAt(saved, path)];
    return Number.isNaN(now) || JSON.stringify(now) !== JSON.stringify(before);
  };
  const hasSavedParent = (path: PropertyKey[]): boolean => valueAt(saved, path.slice(0, -1)) != null;

  for (;;) {
    const result = planSchema.safeParse(plan);
    if (result.success) return result.data;
    // A fault at an unchanged field lies in a neighbour, as when n_max falls below the size of Stage 1.
    const path = [...result.error.issues[0].path];
    while (path.length > 0 && !(differs(path) && hasSavedParent(path))) path.pop();
    if (path.length === 0) return saved;
    setValueAt(plan, path, structuredClone(valueAt(saved, path)));
  }
}
