import { levelKey, type History } from '../../engine/inputs/history';
import { list } from '../../core/phrases';
import { messagesOf, problemsOf } from '../state/problems';
import { NAME } from './read-cells';
import { appendHistory, type Sheet } from './sheet';

export interface Addition {
  /** Null when the trials cannot be added. */
  sheet: Sheet | null;
  problems: string[];
  warnings: string[];
}

/** What adding trials to the table would give, to be shown before the user does it. */
export function reviewAddition(sheet: Sheet, added: History): Addition {
  const names = new Set(sheet.rows.map(({ cells }) => levelKey(cells[NAME])));
  const repeated = added.trials.map(({ name }) => name).filter((name) => names.has(levelKey(name)));
  const warnings = repeated.length > 0 ? [`Already in the history, and would count twice: ${list(repeated)}.`] : [];
  try {
    return { sheet: appendHistory(sheet, added), problems: [], warnings };
  } catch (error) {
    return { sheet: null, problems: messagesOf(problemsOf(error)), warnings };
  }
}
