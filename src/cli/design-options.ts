import type { Command } from 'commander';
import { endpointOf } from '../engine/endpoints/registry';
import { parseInput } from '../core/input-error';
import { designSchemaFor, type Design } from '../engine/inputs/design';
import { numberOption, type ModelOptions } from './model-options';

export interface DesignOptions extends ModelOptions {
  nMax: number;
  nStage1?: number;
  nTreatment: number;
}

export function addDesignOptions(command: Command): Command {
  return command
    .addOption(numberOption('--n-max <n>', 'the planned number of controls').makeOptionMandatory())
    .addOption(numberOption('--n-stage1 <n>', 'controls at the interim; without it the design is fixed'))
    .addOption(numberOption('--n-treatment <n>', 'treated patients').makeOptionMandatory())
    .addOption(numberOption('--sd <s>', "normal: the SD of a patient's outcome (default: the history's)"))
    .addOption(numberOption('--follow-up <t>', "count, survival: each patient's follow-up, in the exposure's unit"));
}

export function designOf(options: DesignOptions): Design {
  return parseInput(designSchemaFor(endpointOf(options)), options);
}
