const NAMES: Partial<Record<string, string>> = { docx: 'Word', r: 'R script' };

/** A file format as its button names it. */
export function formatName(format: string): string {
  return NAMES[format] ?? format.toUpperCase();
}
