import { type ApiSymbol, type Passage, type Sentence, slotsOf } from '../model/ir.js';

// Whether a binding could check a sentence at all, judged by its words. It sorts a list, and refuses nothing.

/** What no argument or description tells: time, the GPU, other code, the machine. */
const OUT_OF_SIGHT = new RegExp(
  String.raw`\b(?:${[
    'before|after|until|while|finish\\w*|complete\\w*|outstanding|ensure|rely|expect|understand|again|previous\\w*',
    'gpu|drivers?|hardware|adapters?|operating system|windows|direct3d \\d[\\d.]*|dxgi 1\\.\\d|threads?|process(?:es)?',
    'shaders? (?:must|tries|can)|debug layer|performance|state|cast|release|destr\\w+|initiali[sz]ed|contents?|data',
    "must (?:\\w+ )?call|need to (?:call|be (?:sent|aware))|do not (?:need|incur)|don't (?:need|have to|pass|want)|not required|does not require",
  ].join('|')})\b`,
  'i',
);
const CONSTANT = /\b[A-Z][A-Z\d]*_[A-Z\d_]+\b/;
const PROPERTY =
  /\b(?:null|nullptr|zero|multiples?|aligned|range|source|destination|formats?|multi-?sampled|mapped|dimensions|bundles?|deferred|immutable|staging|bit|this (?:value|flag|parameter|member))\b|[<>]=/i;
const FIRM_PROPERTY =
  /\b(?:be (?:null|nullptr|zero|\d)|multiples? of|aligned to|created with|ranges? (?:is )?from)\b/i;

export function isCheckable({ text, leadIns = [] }: Sentence, passage: Passage, symbol: ApiSymbol): boolean {
  const namesInput = slotsOf(symbol).some(
    ({ name }) => /[A-Z]/.test(name) && new RegExp(`\\b${name.replace(/\W/g, '\\$&')}\\b`).test(text),
  );
  const isAboutCall =
    namesInput || CONSTANT.test(text) || PROPERTY.test(text) || (passage.part === 'slot' && /\d/.test(text));
  const onlyAnnounces = text.endsWith(':') && leadIns.length === 0 && !CONSTANT.test(text);
  return isAboutCall && !onlyAnnounces && (FIRM_PROPERTY.test(text) || !OUT_OF_SIGHT.test(text));
}
