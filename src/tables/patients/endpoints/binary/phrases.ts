import { leftOut } from '../../conditions';
import { capitalised } from '../../form';
import type { BlankOption } from '../outcome';

interface OutcomePhrases {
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

export function blankOptions(word?: string): BlankOption[] {
  const { one, none } = outcomePhrases(word);
  const countedAs = (gloss: string): Pick<BlankOption, 'gloss' | 'label' | 'described'> => ({
    gloss,
    label: capitalised(gloss),
    described: `counted as ${gloss}`,
  });
  return [
    {
      meaning: 'non-responder',
      flag: 'no',
      ...countedAs(none),
      disclosed: (many) => `kept in the counts, but not among the ${many}`,
    },
    { meaning: 'responder', flag: 'yes', ...countedAs(one), disclosed: (many) => `counted among the ${many}` },
    leftOut('left out of the counts'),
  ];
}
