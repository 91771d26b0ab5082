import { countsSchema, type Counts } from '../../engine/inputs/counts';
import { DRAFT_SUBJECTS } from '../changes/draft-changes';
import type { AuditEntry } from '../schemas/audit';
import { STAGES, type Stage } from '../schemas/records';
import type { DraftedData } from '../schemas/state';

const armSchema = countsSchema('An arm');

/** Follows the drafts through the trail, which is the only place where their earlier contents are kept. */
export class DraftLog {
  /** Each distinct set of data that was complete enough for a result, oldest first. */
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
      else
        for (const { subject, after } of changes)
          void (after === null ? fields.delete(subject) : fields.set(subject, after));
      this.keep(stage, id);
    }
  }

  /** Whether the stage's draft, as the trail describes it, holds any outcome. */
  holdsOutcomes(stage: Stage): boolean {
    const { control, treatment, patientFile } = DRAFT_SUBJECTS;
    return [control.responders, treatment.responders, patientFile].some((subject) => this.fields[stage].has(subject));
  }

  private keep(stage: Stage, entry: number): void {
    const fields = this.fields[stage];
    const arm = (subjects: Record<keyof Counts, string>): Counts | null => {
      const [responders, patients] = [subjects.responders, subjects.patients].map((subject) =>
        Number(fields.get(subject)),
      );
      return responders <= patients ? (armSchema.safeParse({ responders, patients }).data ?? null) : null;
    };
    const [control, treatment] = [arm(DRAFT_SUBJECTS.control), arm(DRAFT_SUBJECTS.treatment)];
    const observed = [...fields]
      .filter(([subject]) => subject.startsWith(DRAFT_SUBJECTS.observed))
      .map(([subject, value]) => [subject.slice(DRAFT_SUBJECTS.observed.length), value]);
    if (!control || (stage === 'final' && !treatment) || observed.some(([, value]) => value === DRAFT_SUBJECTS.empty))
      return;
    const data = {
      ...{ stage, recordsBefore: this.records, control, treatment },
      stage2Only: fields.get(DRAFT_SUBJECTS.basis) === DRAFT_SUBJECTS.stage2Only,
      covariates: Object.fromEntries(observed) as Record<string, string>,
      patientFile: fields.get(DRAFT_SUBJECTS.patientFile) ?? null,
    };
    const key = JSON.stringify(data);
    if (!this.seen.has(key)) this.drafted.push({ entry, ...data });
    this.seen.add(key);
  }
}
