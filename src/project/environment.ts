import { hostname, userInfo } from 'node:os';
import { version } from '../../package.json';

export const APP_VERSION: string = version;

export interface Workstation {
  account: string;
  machine: string;
}

export function thisWorkstation(): Workstation {
  return { account: accountName(), machine: hostname() };
}

function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under a number that has no account.
    return `uid ${process.getuid?.() ?? 'unknown'}`;
  }
}

export function thisRuntime(): string {
  const { electron, node } = process.versions;
  return `${electron ? `Electron ${electron}, ` : ''}Node ${node}, ${process.platform} ${process.arch}`;
}
