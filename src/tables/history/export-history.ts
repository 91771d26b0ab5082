import { valueOf, type History } from '../../engine/inputs/history';
import { escapeText } from '../cells/text';
import { toCsv, type OutputCell } from '../write/csv';
import { toXlsx } from '../write/xlsx';
import { declaredHeader } from './covariate-names';

/** The whole history, excluded trials too, in a form that the import reads back equal. */
function historyRows({ covariates, trials }: History): OutputCell[][] {
  const header = [
    'Trial',
    'Patients',
    'Responders',
    ...covariates.map(declaredHeader),
    'Reference',
    'Notes',
    'Reason for exclusion',
  ];
  const rows = trials.map((trial) => [
    trial.name,
    trial.patients,
    trial.responders,
    ...covariates.map(({ name }) => valueOf(trial, name)),
    trial.reference,
    trial.notes,
    trial.exclusion,
  ]);
  return [header, ...rows].map((row) => row.map((cell) => (typeof cell === 'string' ? escapeText(cell) : cell)));
}

export const historyCsv = (history: History): string => toCsv(historyRows(history));

export const historyXlsx = (history: History): Promise<Uint8Array> => toXlsx(historyRows(history), 'Historical trials');
