import type { Content } from '../../runtime/shaders/container.js';
import type { RootParameterType } from '../../runtime/shaders/root-layout.js';
import type { Effect } from './config-effects.js';
import { type Operand, exprOf } from './terms.js';

// The effects of calls that take compiled shaders and root signatures, or arguments for them.

/** The driver parses these bytes as a shader container. It is refused unless it is whole, and has that content. */
export const parses = (bytes: Operand, content: Content): Effect => ({
  kind: 'parses',
  bytes: exprOf(bytes),
  content,
});

/** An output takes the root arguments of a root signature, which is given as an object or as its bytes. */
export const takesRootArguments = (output: Operand, signature: Operand): Effect => ({
  kind: 'takesRootArguments',
  output: exprOf(output),
  signature: exprOf(signature),
});

/**
 * The call sets a parameter of the root signature in a bank, which must be of that type. Constants go from `first`
 * for `count`, and the heap of a table must be in the bank `heaps`.
 */
export const setsRootArgument = (
  bank: string,
  index: Operand,
  type: RootParameterType,
  { first = 0, count = 1, heaps }: { first?: Operand; count?: Operand; heaps?: string } = {},
): Effect => ({
  kind: 'setsRootArgument',
  bank,
  index: exprOf(index),
  type,
  first: exprOf(first),
  count: exprOf(count),
  heaps,
});

/** The call runs the pipeline in one bank. It is refused unless that one's root signature is in the other. */
export const runsPipeline = (bank: string, signatureBank: string): Effect => ({
  kind: 'runsPipeline',
  bank,
  signatureBank,
});
