import { LRUCache } from 'lru-cache';
import { usedCovariates } from '../history/covariates';
import { modelData, type ModelData } from '../history/model-data';
import type { Method } from '../inputs/model';
import type { FitInput } from '../inputs/tasks';
import type { Progress } from '../tasks';
import { commensurate } from './commensurate';
import { independent } from './independent';
import { map } from './map';
import type { Fit, MethodDefinition } from './method';
import { rmap } from './rmap';
import { spx } from './spx';

export const METHOD_DEFINITIONS: Record<Method, MethodDefinition> = { spx, map, rmap, commensurate, independent };

/** Fits a history by its model's method, and remembers recent fits by what they depend on. */
export class Fitter {
  private readonly fits: LRUCache<string, object>;

  constructor(remembered: number) {
    this.fits = new LRUCache({ max: remembered });
  }

  fit({ history, model }: FitInput, progress: Progress): Fit {
    const covariates = usedCovariates(history, model.covariates);
    return METHOD_DEFINITIONS[model.method].fit({
      model,
      data: (withCovariates) => modelData(history, withCovariates ? covariates : [], model.scaling),
      cached: <Result extends object>(
        { trials, rows, newRow }: ModelData,
        settings: object,
        fit: (progress: Progress) => Result,
      ): Result => {
        const counts = trials.map((trial) => [trial.responders, trial.patients]);
        const key = JSON.stringify([settings, counts, rows, newRow]);
        const result = (this.fits.get(key) as Result | undefined) ?? fit(progress);
        this.fits.set(key, result);
        return result;
      },
    });
  }
}
