import { realpathSync } from 'node:fs';
import { win32 } from 'node:path';
import { InputError } from '../../core/input-error';

/** Also under another spelling: through a link, or in another case where the disk ignores case. */
export function isSameFile(first: string, second: string): boolean {
  try {
    return realpathSync.native(first) === realpathSync.native(second);
  } catch {
    return first === second;
  }
}

function faultOnWindows(name: string): string | null {
  const [device] = /^(con|prn|aux|nul|(com|lpt)[1-9¹²³])(?= *(\.|$))/i.exec(name) ?? [];
  if (device) return `keeps the name ${device.toUpperCase()} for a device`;
  if (/[<>:"|?*]/.test(name)) return 'allows none of < > : " | ? * in a name';
  return /[^.][. ]+$/.test(name) ? 'allows no full stop or space at the end of a name' : null;
}

/** Node would write such a file, but Explorer could neither open nor delete it, and a colon hides it inside another. */
export function refuseUnusableName(path: string, platform = process.platform): void {
  const name = win32.basename(path);
  const fault = platform === 'win32' && faultOnWindows(name);
  if (fault) throw new InputError(`${name} cannot be written: Windows ${fault}. Choose another name.`);
}
