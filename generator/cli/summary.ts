import { groupBy } from '../collections.js';
import type { Diagnostic } from '../diagnostics.js';
import type { LeftOut } from '../plan/make-plan.js';

/** Up to this many findings are all shown. */
const FEW = 25;
const EXAMPLES = 3;
const NAMES = 4;

/** A message's first sentence without its names, which is the same for all findings of one cause. */
function causeOf(message: string): string {
  const [sentence = ''] = message.replace(/^\S+ cannot be bound: /, '').split(/\.(?: |$)/);
  return sentence
    .replace(/(?:const )?\S*[A-Z\d*_]\S*?(?=[,:]?(?: |$))/g, (word, offset) =>
      offset === 0 && /^(?:The|An?|No)$/.test(word) ? word : '…',
    )
    .replace(/…(?: …)+/g, '…');
}

/** Every error, and of many warnings and notes the first few of each cause. */
export function condensed(diagnostics: Diagnostic[]): Diagnostic[] {
  if (diagnostics.length <= FEW) return diagnostics;
  const groups = groupBy(diagnostics, ({ severity, message }) => `${severity} ${causeOf(message)}`);
  return [...groups.values()].flatMap((group) => {
    const [{ severity }] = group;
    if (severity === 'error' || group.length <= EXAMPLES + 1) return group;
    const message = `And ${group.length - EXAMPLES} more like these. --verbose shows them.`;
    return [...group.slice(0, EXAMPLES), { severity, message }];
  });
}

/** What a bulk add has left out, with a line for each cause. */
export function summaryOf(leftOut: LeftOut[]): string {
  const groups = [...groupBy(leftOut, ({ because }) => causeOf(because))];
  const lines = groups
    .sort(([, first], [, second]) => second.length - first.length)
    .map(([cause, group]) => {
      const names = group.slice(0, NAMES).map(({ name }) => name);
      return `${String(group.length).padStart(5)}  ${cause}: ${names.join(', ')}${group.length > NAMES ? ' and more' : ''}`;
    });
  return [`Left out ${leftOut.length} symbol${leftOut.length === 1 ? '' : 's'}:`, ...lines].join('\n');
}
