import { join } from 'node:path';
import { app } from 'electron';

/** A path under the build's output, in a checkout or a package alike. */
export function builtFile(...parts: string[]): string {
  return join(app.getAppPath(), 'out', ...parts);
}
