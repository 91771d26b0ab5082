import { runTool, tool } from './run';

export function buildApp(): void {
  console.log('Building the app.');
  runTool(tool('electron-vite'), ['build', '--logLevel', 'warn']);
}

export function buildCommandLine(): void {
  console.log('Building the spx command.');
  runTool(tool('vite'), ['build', '--config', 'vite.cli.config.ts']);
}
