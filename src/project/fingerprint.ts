/** The first 128 bits of a SHA-256 in groups of four, as screens and reports print it. */
export function formatFingerprint(hash: string): string {
  return hash.slice(0, 32).replace(/(.{4})(?=.)/g, '$1-');
}
