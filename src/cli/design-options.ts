import type { Command } from 'commander';
import { parseInput } from '../engine/input-error';
import { designSchema, type Design } from '../engine/inputs/design';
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
    .addOption(numberOption('--n-treatment <n>', 'treated patients').makeOptionMandatory());
}

export function designOf(options: DesignOptions): Design {
  return parseInput(designSchema, options);
}
