import pluralize from 'pluralize';

/** What the patients with the outcome are counted as: "1 responder", "12 exacerbations". */
export interface OutcomeWords {
  one: string;
  many: string;
}

/** A plan has this shape, and so has an engine's input, which names no endpoint. */
export interface Worded {
  decision: { lowerIsBetter: boolean };
  endpoint?: { name: string; word?: string; unit?: string };
}

/** The plan's own word or, without one, a word that does not make a bad outcome sound good. */
export function outcomeWords(
  { decision, endpoint }: Worded,
  usual = decision.lowerIsBetter ? 'event' : 'responder',
): OutcomeWords {
  const word = endpoint?.word?.trim() || usual;
  return { one: pluralize.singular(word), many: pluralize.plural(word) };
}
