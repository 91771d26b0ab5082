import { countsSchema } from '../../engine/inputs/counts';
import { DRAFT_SUBJECTS } from '../changes/draft-changes';
import type { AuditEntry, Change } from '../schemas/audit';
import { STAGES, type Stage } from '../schemas/records';
import type { DraftedData } from '../schemas/state';

const armSchema = countsSchema('An arm');

const { control, treatment, basis, observed, patientFile } = DRAFT_SUBJECTS;
const DATA_SUBJECTS = new Set([...Object.values(control), ...Object.values(treatment), basis, patientFile]);
const OUTCOME_SUBJECTS = [control.responders, treatment.responders, patientFile];

const isData = (subject: string): boolean => DATA_SUBJECTS.has(subject) || subject.startsWith(observed);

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
  follow({ id, category, changes, seals }: Pick<AuditEntry, 'id' | 'category' | 'changes' | 'seals'>): void {
    if (category === 'analysis') this.records++;
    for (const [index, stage] of STAGES.entries()) {
      const seal = seals.find(({ key }) => key === `drafts/${index + 1}`);
      if (!seal) continue;
      const fields = this.fields[stage];
      if (seal.sha256 === null) fields.clear();
      else for (const change of changes) apply(fields, change);
      if (changes.some(({ subject }) => isData(subject))) this.keep(stage, id);
    }
  }

  /** Whether the stage's draft, as the trail describes it, holds any outcome. */
  holdsOutcomes(stage: Stage): boolean {
    return OUTCOME_SUBJECTS.some((subject) => this.fields[stage].has(subject));
  }

  private keep(stage: Stage, entry: number): void {
    const fields = this.fields[stage];
    const given = [...fields].filter(([subject]) => isData(subject));
    const key = JSON.stringify([stage, this.records, given]);
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const [controls, treated] = [control, treatment].map(({ responders, patients }) => {
      const counts = { responders: Number(fields.get(responders)), patients: Number(fields.get(patients)) };
      return counts.responders <= counts.patients ? (armSchema.safeParse(counts).data ?? null) : null;
    });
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
