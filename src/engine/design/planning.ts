import { InputError } from '../input-error';
import type { ResolvedEvaluation } from '../inputs/evaluation';
import { METHODS, type Method, type Model } from '../inputs/model';
import type { DesignInput } from '../inputs/tasks';
import { METHOD_DEFINITIONS, type Fitter } from '../methods/fitter';
import { between, mapWithProgress } from '../progress';
import type { Warning } from '../results/analysis';
import type { Progress } from '../tasks';
import { resolveEvaluation } from './resolve-evaluation';
import type { Study } from './study';

/** A plan under evaluation: its own study, and the same trial under other methods or covariate values. */
export class Planning {
  readonly primary: Study;

  constructor(
    readonly input: DesignInput,
    private readonly fitter: Fitter,
    progress: Progress,
  ) {
    this.primary = this.study(input.model, progress);
  }

  get evaluation(): ResolvedEvaluation {
    return resolveEvaluation(this.primary.prior, this.input);
  }

  study(model: Model, progress: Progress): Study {
    const { history, design, decision } = this.input;
    return { ...this.fitter.fit({ history, model }, progress), model, design, decision };
  }

  /** Without borrowing there is nothing for an interim to adapt to, so that comparator is a fixed design. */
  comparator(method: Method, progress: Progress): Study {
    const study = this.study({ ...this.input.model, method }, progress);
    return method === 'independent' ? asFixed(study) : study;
  }

  /** The primary study, then each comparator that can be fitted. */
  compared(progress: Progress): { studies: Study[]; warnings: Warning[] } {
    const { model, evaluation } = this.input;
    const methods = METHODS.filter((method) => method !== model.method && evaluation.comparators.includes(method));
    const warnings: Warning[] = [];
    const comparators = mapWithProgress(methods, progress, (method, part) => {
      try {
        return [this.comparator(method, part)];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const message = `The comparator "${METHOD_DEFINITIONS[method].label}" is left out. ${error.message}`;
        warnings.push({ code: 'comparator-left-out', message });
        return [];
      }
    });
    return { studies: [this.primary, ...comparators.flat()], warnings };
  }

  /** Maps the compared studies, after their fits. */
  mapCompared<Result>(progress: Progress, work: (study: Study, progress: Progress) => Result): Result[] {
    return mapWithProgress(this.compared(between(progress, 0, 0.1)).studies, between(progress, 0.1, 1), work);
  }
}

export function asFixed(study: Study): Study {
  return { ...study, design: { ...study.design, nStage1: null } };
}
