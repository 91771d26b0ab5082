import { list } from '../../../core/phrases';
import { holdsCounts, type Candidate } from '../../history/column-candidates';
import { chooseColumn } from '../../history/column-choices';
import { RoleAssignment } from '../../history/column-roles';
import { splitCountCell } from '../../history/count-cell';
import { ask } from '../../history/import-preview';
import { quote } from '../../phrases';
import { holdsFractions } from './count-candidates';
import { couldCount, fitsWithin, outcomeRole, rankOutcomes, withoutOutcome } from './count-evidence';

const THE_REST = /alive|surviv|fail|neg|free|\b(no|not|non|without)\b/i;

/** Asks for the outcome's column, and then for the patients', where no header names it. */
export function askForMissingCounts(assignment: RoleAssignment): void {
  const { table, columns, roles, findings, holder: has } = assignment;
  const [patients, responders] = [has('patients'), has('responders')];
  const outcome = responders ?? has('rate');
  const offered = columns.filter(
    (column) => holdsCounts(column) && [undefined, 'numeric'].includes(roles.get(column.index)),
  );
  const headers = columns.map(({ header }) => header).filter(Boolean);
  const seen =
    table.headerRow === 0 ? 'The table has no header.' : `Row ${table.headerRow} names ${list(headers.map(quote))}.`;
  if (!outcome && !(has('non-responders') && patients)) {
    assignment.lacksColumns = true;
    // Of two bare columns, the one that fits within the other.
    const bySize = offered.toSorted((a, b) => (patients ? 0 : Number(fitsWithin(b, a)) - Number(fitsWithin(a, b))));
    const choices = rankOutcomes(bySize, patients).flatMap((column) => [
      chooseColumn(column, outcomeRole(column)),
      ...(patients && /^no[ _]/i.test(column.header) ? [withoutOutcome(column)] : []),
    ]);
    return ask(
      `No column is named as the responders or events (such as "responders", "events" or "r"). ${seen}`,
      choices,
      findings,
    );
  }
  if (
    patients ||
    outcome?.values.some((text) => splitCountCell(text)?.patients) ||
    (responders && has('non-responders'))
  )
    return;
  assignment.lacksColumns = true;
  const label = outcome?.parts?.label;
  // Once the patients of both arms are left out, what remains beside the outcome is that of the other arm.
  const hadSize = columns.some(({ index, meaning }) => meaning?.role === 'patients' && roles.get(index) === 'ignore');
  const sizes = offered.filter(({ parts }) =>
    hadSize
      ? parts?.meaning.role === 'patients' && [label, ''].includes(parts.label)
      : parts?.meaning.role === 'patients' || !(label && parts?.label),
  );
  const rank = (column: Candidate): number =>
    4 * Number(column.parts?.meaning.role === 'patients') +
    2 * Number(couldCount(column)) +
    Number(!!label && column.header.toLowerCase().includes(label));
  const ranked = sizes.filter((column) => !holdsFractions(column)).sort((a, b) => rank(b) - rank(a));
  const choices = ranked.flatMap((column) => {
    const asSize = !responders || fitsWithin(responders, column) ? [chooseColumn(column, 'patients')] : [];
    const asRest = responders && !column.parts && couldCount(column) ? [withoutOutcome(column)] : [];
    return THE_REST.test(column.header) ? [...asRest, ...asSize] : [...asSize, ...asRest];
  });
  const fix = choices.length > 0 ? seen : 'Add a column with the number of control patients.';
  ask(
    `No column is named as the patients of the control arm (such as "patients", "n" or "total"). ${fix}`,
    choices,
    findings,
  );
}
