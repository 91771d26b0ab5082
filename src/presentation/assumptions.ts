import type { Evaluation } from '../engine/inputs/evaluation';
import { assumptionLabel, ASSUMPTIONS, type Assumption } from '../project/schemas/plan';
import type { PlanVersion } from '../project/schemas/records';
import { confirmingVersion, originOf, suggestionDoubt } from '../project/workflow/assumptions';
import type { Basis } from '../project/workflow/lookup';
import { settingRange } from './endpoints/quantity';
import { termsOf } from './endpoints/registry';
import type { Terms } from './endpoints/terms';
import { capitalise, listOf } from '../core/format';
import { isRatio } from './results/design-values';
import { textColumn, type TableDefinition } from './tables/table-definition';

/** Empty while the assumption is open. */
export function assumptionValue(
  name: Assumption,
  { assumedControl, effect, range, designPrior }: Evaluation,
  terms: Terms,
): string {
  const { noun, setting, spread } = terms.effect;
  const values: Record<Assumption, string | false | null> = {
    assumedControl: assumedControl !== null && terms.value.setting(assumedControl),
    effect: effect !== null && `${isRatio(terms) ? `${noun} ` : ''}${setting(effect)}`,
    range: range && settingRange(terms.value, range),
    designPrior:
      designPrior &&
      `${isRatio(terms) ? 'median' : 'mean'} ${setting(designPrior.mean).split(' ')[0]}, SD ${spread.setting(designPrior.sd)}`,
  };
  return values[name] || '';
}

/** Who chose an assumption: "suggested by the app and confirmed by …". */
export function chooser(basis: Basis, versions: PlanVersion[], name: Assumption): string {
  const origin = originOf(basis.plan, name);
  if (origin === 'entered')
    return `entered by the user${basis.version ? ` and locked by ${basis.version.analyst.name}` : ''}`;
  const confirming = basis.version && confirmingVersion(versions, basis.version, name);
  const confirmed = confirming
    ? `confirmed by ${confirming.analyst.name}`
    : `${basis.version ? 'never' : 'not yet'} confirmed`;
  if (origin === 'unrecorded')
    return `stored by an earlier release, which kept no record of who chose${confirming ? `, and ${confirmed}` : ''}`;
  if (origin === 'open') return `chosen by the app and ${confirmed}`;
  const doubt = suggestionDoubt(basis, name);
  return `suggested by the app${doubt ? ` ${doubt},` : ''} and ${confirmed}`;
}

const CIRCULAR =
  'The app’s effect is one that a trial of the size then planned could detect, not a clinical judgement, so the power at it does not show that the trial is large enough.';

const isAppsEffect = ({ plan }: Basis): boolean => ['open', 'suggested'].includes(originOf(plan, 'effect'));

/** Who chose the assumptions behind the power and the type I error. */
export function assumptionsSentence(basis: Basis, versions: PlanVersion[]): string {
  const names = ASSUMPTIONS.filter((name) => name !== 'designPrior');
  const groups = new Map<string, string[]>();
  for (const name of names) {
    const who = chooser(basis, versions, name);
    groups.set(who, [...(groups.get(who) ?? []), `the ${assumptionLabel(basis.plan, name).toLowerCase()}`]);
  }
  const clauses = [...groups].map(([who, labels]) => `${listOf(labels)} ${labels.length > 1 ? 'were' : 'was'} ${who}`);
  return `${capitalise(clauses.join('; '))}.${isAppsEffect(basis) ? ` ${CIRCULAR}` : ''}`;
}

/** `evaluation` is the plan's, with any open assumption as the engine resolves it. */
export function assumptionsTable(basis: Basis, versions: PlanVersion[], evaluation: Evaluation): TableDefinition {
  const terms = termsOf(basis.plan);
  return {
    id: 'assumptions',
    title: 'The assumptions, and who chose them',
    columns: ['Assumption', 'Value', 'Origin'].map((label) => textColumn(label)),
    rows: ASSUMPTIONS.map((name) => ({
      cells: [
        assumptionLabel(basis.plan, name),
        assumptionValue(name, evaluation, terms),
        capitalise(chooser(basis, versions, name)),
      ],
    })),
    note: isAppsEffect(basis) ? CIRCULAR : undefined,
  };
}
