import { list } from '../../../core/phrases';
import { mentionsControl } from '../../history/arm-names';
import { holdsCounts, type Candidate } from '../../history/column-candidates';
import { chooseColumn } from '../../history/column-choices';
import { RoleAssignment, type Roles } from '../../history/column-roles';
import { ask, type Findings } from '../../history/import-preview';
import { columnName, type Column } from '../../history/table';
import { countArms } from './count-arms';
import { holdsFractions } from './count-candidates';
import { doubtAboutCounts } from './count-doubts';
import { fitsWithin, rankOutcomes } from './count-evidence';
import { COUNT_ROLES, isCountRole, ROLES, type CountRole } from './count-names';
import { askForMissingCounts } from './missing-counts';

/** Gives a count's role to the column whose header claims it best; false when the user must choose. */
function assignCount(role: CountRole, free: Candidate[], roles: Roles, findings: Findings): boolean {
  const named = free.filter(({ meaning }) => meaning?.role === role && meaning.arm !== 'treatment');
  const claims = named.some(holdsCounts) ? named.filter(holdsCounts) : named;
  const rank = ({ meaning }: Candidate): number => 2 * Number(meaning?.arm === 'control') + Number(!meaning?.weak);
  const best = claims.filter((claim) => rank(claim) === Math.max(...claims.map(rank)));
  if (best.some(({ values }) => values.join() !== best[0].values.join())) {
    const message = `${ROLES[role].label} of the control arm could be in ${list(best.map(columnName), 'or')}. Choose one.`;
    const ranked =
      role === 'patients'
        ? best.toSorted((a, b) => Number(fitsWithin(b, a)) - Number(fitsWithin(a, b)))
        : rankOutcomes(best, undefined);
    ask(
      message,
      ranked.map((column) => chooseColumn(column, role, best)),
      findings,
    );
    return false;
  }
  if (best.length === 0) return true;
  roles.set(best[0].index, role);
  const rivals = claims.filter((claim) => claim !== best[0] && !(claim.meaning?.weak && role !== 'patients'));
  if (best[0].meaning?.weak || rivals.length > 0) {
    const aside = rivals.length > 0 ? `, not from ${list(rivals.map(columnName), 'or')}` : '';
    findings.notices.push({ message: `${ROLES[role].label} read from ${columnName(best[0])}${aside}.` });
  }
  return true;
}

/** True of 12/25 under "Responders (placebo/drug)". */
const holdsTwoArms = (column: Candidate): boolean =>
  holdsFractions(column) &&
  column.header.includes('/') &&
  mentionsControl(column.header) &&
  !/\/ ?(n|total|patients)\b/i.test(column.header);

/** Settles the control arm where the table has columns for each; false when the user must choose. */
function chooseArm(assignment: RoleAssignment): boolean {
  const { columns, roles, given } = assignment;
  const isCount = ({ index }: Column): boolean => isCountRole(given.get(index));
  const arms = countArms(columns.filter((column) => !roles.has(column.index) || isCount(column)));
  const chosen = arms.find((each) => each.columns.some(isCount));
  const isPlain = arms.length === 1 && arms[0].side === null && arms[0].columns.every(({ meaning }) => meaning);
  const hasRival =
    arms.length === 1 &&
    columns.some((column) => column.meaning?.arm === 'control' && column.parts && !arms[0].columns.includes(column));
  const byHand = !chosen && columns.some(isCount) && (arms.length < 2 || columns.filter(isCount).length > 1);
  if (arms.length === 0 || isPlain || hasRival || byHand) return true;
  const isSettled = assignment.chooseArm(arms, chosen);
  for (const column of assignment.arm?.main.columns ?? [])
    column.meaning = column.parts && { ...column.parts.meaning, arm: 'control' };
  return isSettled;
}

export function assignCounts(assignment: RoleAssignment): void {
  const { table, roles, given, findings, free, holder } = assignment;
  let settled = chooseArm(assignment);
  assignment.leaveOutUnused();
  for (const role of settled ? COUNT_ROLES : []) {
    if (holder(role)) continue;
    // Beside counts, a vague "p" or "risk" is likelier a covariate than their rate.
    const spare: boolean = (role === 'rate' || role === 'non-responders') && (!settled || !!holder('responders'));
    // "mi" is the rest of "xi", but alone it may count infarctions.
    const needed = role === 'non-responders' && !holder('patients');
    const claims: Candidate[] = free().filter(
      ({ meaning, header }) =>
        !meaning?.weak || (role === 'non-responders' ? spare && needed : !spare || header === '%'),
    );
    settled = assignCount(role, claims, roles, findings) && settled;
  }
  const treated = free().filter(({ meaning }) => meaning?.arm === 'treatment' && isCountRole(meaning.role));
  if (settled) assignment.leaveOut(treated, 'only the control arm is borrowed from');
  assignment.assignTexts();
  const [patients, responders, failures, rate] = COUNT_ROLES.map(holder);
  const isGiven = ({ index }: Column): boolean => given.has(index);
  const doubt =
    settled && doubtAboutCounts({ table, patients, responders, failures, rate, spare: free(), treated, isGiven });
  if (responders && !isGiven(responders) && holdsTwoArms(responders))
    findings.problems.push({
      column: responders.index,
      message: `Each cell of ${columnName(responders)} seems to hold two arms. Give the control arm columns of its own.`,
    });
  else if (doubt) findings.questions.push(doubt);
  else if (settled) askForMissingCounts(assignment);
}
