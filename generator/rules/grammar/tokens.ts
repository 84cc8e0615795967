export interface Token {
  /** As written. */
  text: string;
  /** In lower case, with synonyms folded. */
  word: string;
}

const TOKEN =
  /\.\.\._\w+|[A-Z]\w+_\*|[A-Za-z_]\w*(?:::\w+|(?:\.[A-Za-z]\w*)+)?|\d(?:\.?\w)*|[=!<>]=|&&|\|\||\.\.+|\S/g;
const SYNONYMS = new Map(
  Object.entries({
    nullptr: 'null',
    an: 'a',
    nonzero: 'non 0',
    zero: '0',
    dest: 'destination',
    src: 'source',
    msaa: 'multisampled',
    commandlist: 'command list',
    commandlists: 'command lists',
    swapchain: 'swap chain',
    swapchains: 'swap chains',
    '&&': 'and',
    '||': 'or',
    '…': '...',
    '–': '-',
    '−': '-',
    '×': '*',
    '≥': '>=',
    '≤': '<=',
  }),
);
const ASIDE = /\s*\(((?:[^()]|\([^()]*\))*)\)/g;
const POINTS_ELSEWHERE = /^(?:see|not an?|that is|for example|for more|e\.g|i\.e|although|including)\b/i;
const QUALIFIES =
  /^(?:or|and|for|on|in (?!bytes|texels|pixels))\b|\b(?:except\w*|unless|if|when|only|but|plus|minus|times|not|until)\b/i;
const STATES_A_RULE =
  /^(?:with the exception that|except that) (.*)|^(?:which )?((?:ranges|(?:the )?range is|valid (?:range|values)|must|cannot|can't) .*)/i;
const ARITHMETIC = /^[\w. ]+(?: - | ?[+*] ?)[\w. +*-]+$/;
const EXPECTS_A_QUANTITY =
  /(?:^|\b(?:to|than|be|and|exceed|equal|if|when|least|most|multiple of)|[-+*=<>,])$/i;
const BOUNDS = /^-?[\d.]+, ?[\w.]+$/;
const EXPECTS_A_RANGE = /\b(?:range|(?:range|values) (?:is|are))$/i;

/** Words between commas that only tell more of what precedes them. */
const INTERJECTION =
  /, which (?:is|are) (?:represented|specified|given|pointed to|passed) [^,]*,(?= (?:must|cannot|can't))|, defined as \w+(?=,)|(?<=\w), in (?:bytes|texels|pixels),/g;

export function tokenise(text: string): Token[] {
  const spelledOut = text
    .replace(/\b(?:cannot|can't)\b/gi, 'can not')
    .replace(/\bwon't\b/gi, 'will not')
    .replace(/n't\b/g, ' not')
    .replace(/\b(it)'s\b/gi, '$1 is')
    .replace(/'s\b/g, '')
    .replace(/\band\/ ?or\b/g, 'or')
    .replace(/\b(multi)-(?=sampl)/gi, '$1')
    .replace(/(?<=\w)->(?=\w)/g, '.')
    .replace(/(?<=\w)-(?=[A-Za-z]{2})|(?<=[a-z])\/(?=stencil)|["`]/g, ' ')
    .replace(/\b(\d+) ([KMG]B)\b/g, '$1$2')
    .replace(/(?<=\d),(?=\d{3}\b)/g, '')
    .replace(/[\s.:,;]+$/, '');
  return (spelledOut.match(TOKEN) ?? []).flatMap((written) =>
    (SYNONYMS.get(written.toLowerCase()) ?? written.toLowerCase())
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
  const plain = sentence.replace(INTERJECTION, '');
  const main = plain.replace(ASIDE, (whole, inner: string, offset: number) => {
    const [, exception, range] = STATES_A_RULE.exec(inner.trim()) ?? [];
    const stated = exception ?? range;
    if (stated) asides.push(stated);
    if (ARITHMETIC.test(inner) && EXPECTS_A_QUANTITY.test(plain.slice(0, offset))) return whole;
    if (BOUNDS.test(inner) && EXPECTS_A_RANGE.test(plain.slice(0, offset))) return whole;
    return stated || (QUALIFIES.test(inner) && !POINTS_ELSEWHERE.test(inner)) ? whole : '';
  });
  return { main, asides };
}
