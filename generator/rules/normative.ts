const ADVICE =
  /\b(?:should(?:n't)?|recommend(?:s|ed)?|consider|encouraged|prefer(?:ably)?|advis(?:e|ed|able))\b/i;
const OBLIGATION = new RegExp(
  [
    "must|cannot|can't|can not|may not|do not|don't|is required|are required|requires?|mutually exclusive",
    "(?:not|n't) (?:supported|allowed|valid|permitted|legal|possible|compatible)|unsupported|illegal|undefined behavior",
    'can only|may only|only (?:be|valid|supported|allowed|works?|if|when)|needs? to be|ha(?:s|ve) to be',
    '(?:valid|supported|allowed|accepts?|takes?|allows?|supports?|pass|use|used|be) only|only [A-Z\\d]+_\\w+',
    'range (?:of valid values )?is (?:from|between|\\d)|ranges (?:from|between)|(?:allowable|allowed|valid) values (?:are|range)|maximum value is|reserved\\.',
  ]
    .map((pattern) => `\\b(?:${pattern})(?!\\w)`)
    .join('|'),
  'i',
);

export function isAdvice(text: string): boolean {
  return ADVICE.test(text);
}

/** Whether a sentence tells the reader what must, must not or should be done. */
export function isNormative(text: string): boolean {
  return OBLIGATION.test(text) || isAdvice(text);
}
