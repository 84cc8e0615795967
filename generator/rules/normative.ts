const ADVICE =
  /\b(?:should(?:n't)?|recommend(?:s|ed)?|consider|encouraged|prefer(?:ably)?|advis(?:e|ed|able))\b/i;
const OBLIGATION = new RegExp(
  [
    "must|cannot|can't|can not|may not|do not|don't|is required|are required|requires?|mutually exclusive",
    "(?:not|n't) (?:supported|allowed|valid|a valid value|permitted|legal|possible|compatible)|unsupported|illegal|undefined behavior",
    'can only|may only|only (?:be|valid|supported|allowed|works?|if|when)|needs? to be|ha(?:s|ve) to be',
    '\\w+s only\\.|(?:valid|supported|allowed|accepts?|takes?|allows?|supports?|pass|use|used|called|works|be) only|only [A-Z\\d]+_\\w+',
    'range (?:of valid values )?is (?:from|between|\\d)|ranges (?:from|between)|(?:allowable|allowed|valid) values (?:are|range)|maximum value is|reserved\\.',
    '(?:valid|legal|allowed|allowable|permitted|acceptable|supported) (?:range|values?|flags?|formats?)(?::| is| are| for)',
    '(?:can|may) range|(?:maximum|minimum|largest|smallest) (?:\\w+ )?value (?:\\w+ ){0,2}is|(?:maximum|minimum) is',
    "(?:do|does)(?: not|n't) (?:support|accept|allow|work)|maximum (?:\\w+ ){1,2}is|up to \\w+ \\w+ (?:can|may) be|always set|reserved,|^range:|results? in an error",
    'but not (?:from|on|in|with)',
    'only one of|possible values are|(?:upper|lower) limit is|is not optional|(?:can|may) be .* (?:as long as|provided that|only)',
    '(?:call|use) \\w+ only|with (?:all|any) other flags?,? except|no \\S+ is allowed|(?:can|may) be \\w+ only',
    'neither .* (?:can|may)|(?:is|are) (?:limited|restricted) to|(?:is|are) (?:invalid|incompatible|an error)|never (?:use|call|pass|set)',
    '(?:can|may) (?:be|specify) (?:either|between|from|up to|at most|no \\w+ than|a maximum|any value|anywhere|in the range)|shall',
    'only (?:\\w+ ){1,4}(?:can|may|allowed|supported|valid|permitted)|only (?:supports|accepts|applies|operates|available)',
    '(?:a maximum of|at most|no more than) .* (?:can|may) be|(?:validates?|checks|verif(?:y|ies)) that',
  ]
    .map((pattern) => `\\b(?:${pattern})(?!\\w)`)
    .join('|'),
  'i',
);

/** A limit in passing. Most only describe, so they count for a rule only once the grammar has read them. */
export const MENTIONS_A_LIMIT =
  /(?:, |\()(?:up to|between \d|in the range)|\b(?:values?|integers?) in the range|^an? (?:value|number|integer) between|^(?:the )?min(?:imum)?\b.*\bmax|\bthe only (?:value|flag)|^if \w+ is \w+, set /i;

/** Words for a call that goes wrong. */
export const FAILURE =
  /\b(?:fails?|E_INVALIDARG|E_POINTER|\w+_INVALID_?CALL|no effect|does nothing|drop(?:s|ped)?|reject(?:s|ed)?|[Aa]n error|issues? errors|removes? the device|undefined)\b/;
const CAUSE = /\b(?:if|when|unless|otherwise)\b|^\w+ing\b/i;
/** How any failure is reported, which says nothing of its cause. */
const ON_ANY_FAILURE = /^(?:if (?:this|the|it)(?: \w+)? (?:fails|succeeds)|returns \w+ if successful)/i;

/** Advice that only follows an obligation takes nothing from it. */
export function isAdvice(text: string): boolean {
  return ADVICE.test(text.replace(/\bmust\b.*/, ''));
}

/** Whether a sentence tells the reader what must, must not or should be done, or what makes a call fail. */
export function isNormative(text: string): boolean {
  return (
    OBLIGATION.test(text) ||
    isAdvice(text) ||
    (FAILURE.test(text) && CAUSE.test(text) && !ON_ANY_FAILURE.test(text))
  );
}
