export interface OutcomePhrases {
  /** "response" */
  noun: string;
  /** "a response" */
  one: string;
  /** "no response" */
  none: string;
}

/** Words for what is counted, so that a bad outcome is never called a response. */
export function outcomePhrases(noun = 'response'): OutcomePhrases {
  return { noun, one: `${/^[aeiou]/i.test(noun) ? 'an' : 'a'} ${noun}`, none: `no ${noun}` };
}
