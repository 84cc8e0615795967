export interface Token {
  /** As written. */
  text: string;
  /** In lower case, with synonyms folded. */
  word: string;
}

const TOKEN = /\.\.\._\w+|[A-Za-z_]\w*(?:::\w+|(?:\.[A-Za-z]\w*)+)?|\d[\w.]*\w|\d|[=!<>]=|\S/g;
const SYNONYMS: Record<string, string | undefined> = {
  nullptr: 'null',
  an: 'a',
  nonzero: 'non 0',
  zero: '0',
  '≥': '>=',
  '≤': '<=',
};
const ASIDE = /\s*\(((?:[^()]|\([^()]*\))*)\)/g;
const POINTS_ELSEWHERE = /^(?:see|that is|for example|for more|e\.g|i\.e|although|including)\b/i;
const QUALIFIES =
  /^(?:or|and|for|on|in (?!bytes|texels|pixels))\b|\b(?:except\w*|unless|if|when|only|but|plus|minus|times|not|until)\b/i;
const STATES_A_RULE = /^(?:with the exception that|except that) (.*)|^((?:ranges|the range is) .*)/i;
const ARITHMETIC = /^[\w ]+ [-+*] [\w +*-]+$/;

export function tokenise(text: string): Token[] {
  const spelledOut = text
    .replace(/\b(?:cannot|can't)\b/gi, 'can not')
    .replace(/n't\b/g, ' not')
    .replace(/(?<=[A-Za-z])-(?=[A-Za-z])|["`]/g, ' ')
    .replace(/(?<=\d),(?=\d{3}\b)/g, '')
    .replace(/[\s.:]+$/, '');
  return (spelledOut.match(TOKEN) ?? []).flatMap((written) =>
    (SYNONYMS[written.toLowerCase()] ?? written.toLowerCase())
      .split(' ')
      .map((word) => ({ text: written, word })),
  );
}

/**
 * Takes the parentheses out of a sentence. One that could qualify the sentence stays, so that the
 * sentence does not parse. One that states a rule of its own is given back.
 */
export function withoutAsides(sentence: string): { main: string; asides: string[] } {
  const asides: string[] = [];
  const main = sentence.replace(ASIDE, (whole, inner: string, offset: number) => {
    const [, exception, range] = STATES_A_RULE.exec(inner.trim()) ?? [];
    const stated = exception ?? range;
    if (stated) asides.push(stated);
    if (ARITHMETIC.test(inner) && /\b(?:to|than|be|and|exceed)$/.test(sentence.slice(0, offset)))
      return ` ${inner}`;
    return stated || (QUALIFIES.test(inner) && !POINTS_ELSEWHERE.test(inner)) ? whole : '';
  });
  return { main, asides };
}
