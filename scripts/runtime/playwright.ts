import { runWithDisplay } from './display';
import { tool } from './run';

export function runPlaywright(args: string[]): void {
  runWithDisplay([...tool('@playwright/test', 'playwright'), 'test', ...args]);
}
