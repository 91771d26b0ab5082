/** HTML that is safe as it stands. */
export interface Markup {
  text: string;
}

type Part = string | number | Markup | Markup[];

function render(part: Part): string {
  if (Array.isArray(part)) return part.map(render).join('\n');
  if (typeof part === 'object') return part.text;
  return String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template that escapes whatever is put into it, other than markup, so that users' text stays text. */
export function markup(literals: TemplateStringsArray, ...parts: Part[]): Markup {
  return { text: String.raw({ raw: literals }, ...parts.map(render)) };
}
