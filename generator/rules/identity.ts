import { createHash } from 'node:crypto';
import { sortedBy, unique } from '../collections.js';
import { keyOf, wordsOf } from '../names.js';
import { type Expr, canonical, clauseOf, nodesOf, operands } from './expr.js';
import type { Vocabulary } from './vocabulary.js';

const NAMES_IN_ID = 3;

/**
 * An id that follows from what a rule means. "A cannot go with B" and "B cannot go with A" are one
 * clause, and so get one id, wherever on the page they stand.
 */
export function ruleId(scope: string, when: Expr | undefined, require: Expr, vocabulary: Vocabulary): string {
  const clause = clauseOf({ when, require });
  const names = sortedBy(operands('or', clause), canonical).flatMap((literal) => {
    const nodes = nodesOf(literal);
    const subject = nodes.find(({ op }) => op === 'param' || op === 'field');
    const named = nodes.filter(({ op }) => op === 'uses' || op === 'createdWith' || op === 'term');
    return (named.length > 0 ? named : subject ? [subject] : []).map((node) => {
      if (!('name' in node)) return '';
      const isConstant = node.op === 'uses' || node.op === 'createdWith';
      return wordsOf(isConstant ? vocabulary.shortName(node.name) : keyOf(node.name)).join('-');
    });
  });
  const digest = createHash('sha256').update(canonical(clause)).digest('hex').slice(0, 4);
  return `${scope}/${[...unique(names).slice(0, NAMES_IN_ID), digest].join('.')}`;
}
