import { ChildProcess } from '../processes/child-process';
import type { EngineRequest } from './messages';

export const engineProcess = new ChildProcess<EngineRequest>({
  entry: 'engine-process.js',
  name: 'SPx engine',
  repeatable: true,
});
