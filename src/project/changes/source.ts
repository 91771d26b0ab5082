import type { Source } from '../../tables/source';

export function sourceInWords({ name, sha256 }: Source): string {
  return `${name} (SHA-256 ${sha256})`;
}
