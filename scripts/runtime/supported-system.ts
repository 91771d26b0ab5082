import { release } from 'node:os';
import { InputError } from '../../src/core/input-error';

export interface System {
  platform: string;
  arch: string;
  /** The kernel's version, such as 22.1.0 for macOS 13. */
  release: string;
}

const OLDEST: Record<string, { name: string; kernel: number }> = {
  darwin: { name: 'macOS 13 (Ventura)', kernel: 22 },
  win32: { name: 'Windows 10', kernel: 10 },
  linux: { name: 'Linux', kernel: 0 },
};

function unmetNeed({ platform, arch, release }: System): string | null {
  const oldest = OLDEST[platform];
  if (!oldest) return `Windows, macOS or Linux, and this is ${platform}`;
  if (!['x64', 'arm64'].includes(arch))
    return `a 64-bit system and a 64-bit Node (x64 or arm64), and this Node is ${arch}`;
  return parseInt(release) < oldest.kernel ? `${oldest.name} or later` : null;
}

/** Before a download that would fail, or fetch an Electron that cannot start. */
export function requireSystemForElectron(
  system: System = { platform: process.platform, arch: process.arch, release: release() },
): void {
  const need = unmetNeed(system);
  if (need) throw new InputError(`The window cannot run here: Electron needs ${need}.`);
}
