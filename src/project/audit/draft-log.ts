import type { Arm } from '../../engine/endpoints/endpoint';
import { armSubjects, DRAFT_SUBJECTS } from '../changes/draft-changes';
import type { ProjectEndpoint } from '../endpoints/endpoint';
import { perEndpoint } from '../endpoints/registry';
import type { AuditEntry, Change } from '../schemas/audit';
import { STAGES, type Stage } from '../schemas/records';
import type { DraftedData } from '../schemas/state';
import { parseArm, type ArmName } from '../workflow/typed-arm';

const { basis, observed, patientFile } = DRAFT_SUBJECTS;

const subjectsOf = perEndpoint((endpoint) => {
  const arms = { control: armSubjects(endpoint, 'control'), treatment: armSubjects(endpoint, 'treatment') };
  const fields = [...arms.control, ...arms.treatment];
  const data = new Set([...fields.map(([, subject]) => subject), basis, patientFile]);
  return {
    arms,
    outcomes: [...fields.filter(([key]) => key !== 'patients').map(([, subject]) => subject), patientFile],
    isData: (subject: string): boolean => data.has(subject) || subject.startsWith(observed),
  };
});

function draftedArm(fields: Map<string, string>, endpoint: ProjectEndpoint, arm: ArmName): Arm | null {
  const given = subjectsOf(endpoint).arms[arm].filter(([, subject]) => fields.has(subject));
  // Most drafts are half-typed, and a failed parse is slow.
  if (given.length < Object.keys(endpoint.engine.schemas.trial).length) return null;
  const typed = Object.fromEntries(given.map(([key, subject]) => [key, Number(fields.get(subject))]));
  const parsed = parseArm(endpoint, typed, arm);
  return Array.isArray(parsed) ? null : parsed;
}

function apply(fields: Map<string, string>, { subject, after }: Change): void {
  if (after === null) fields.delete(subject);
  else fields.set(subject, after);
}

/** Follows the drafts through the trail, which is the only place where their earlier contents are kept. */
export class DraftLog {
  /** Each set of data that was complete enough for a result, oldest first. */
  readonly drafted: DraftedData[] = [];
  private readonly seen = new Set<string>();
  private readonly fields = { interim: new Map<string, string>(), final: new Map<string, string>() };
  private records = 0;

  /** Give it every entry of the categories `draft` and `analysis`, in order. */
  follow(
    { id, category, changes, seals }: Pick<AuditEntry, 'id' | 'category' | 'changes' | 'seals'>,
    endpoint: ProjectEndpoint,
  ): void {
    const { isData } = subjectsOf(endpoint);
    if (category === 'analysis') this.records++;
    for (const [index, stage] of STAGES.entries()) {
      const seal = seals.find(({ key }) => key === `drafts/${index + 1}`);
      if (!seal) continue;
      const fields = this.fields[stage];
      if (seal.sha256 === null) fields.clear();
      else for (const change of changes) apply(fields, change);
      if (changes.some(({ subject }) => isData(subject))) this.keep(stage, id, endpoint);
    }
  }

  /** Whether the stage's draft, as the trail describes it, holds any outcome. */
  holdsOutcomes(stage: Stage, endpoint: ProjectEndpoint): boolean {
    return subjectsOf(endpoint).outcomes.some((subject) => this.fields[stage].has(subject));
  }

  private keep(stage: Stage, entry: number, endpoint: ProjectEndpoint): void {
    const { isData } = subjectsOf(endpoint);
    const fields = this.fields[stage];
    const given = [...fields].filter(([subject]) => isData(subject));
    const key = JSON.stringify([stage, this.records, given]);
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const [controls, treated] = [draftedArm(fields, endpoint, 'control'), draftedArm(fields, endpoint, 'treatment')];
    const values = given.filter(([subject]) => subject.startsWith(observed));
    if (!controls || (stage === 'final' && !treated) || values.some(([, value]) => value === DRAFT_SUBJECTS.empty))
      return;
    this.drafted.push({
      entry,
      stage,
      recordsBefore: this.records,
      control: controls,
      stage2Only: fields.get(basis) === DRAFT_SUBJECTS.stage2Only,
      treatment: treated,
      covariates: Object.fromEntries(values.map(([subject, value]) => [subject.slice(observed.length), value])),
      patientFile: fields.get(patientFile) ?? null,
    });
  }
}
