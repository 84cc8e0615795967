import type { ShaderEffect } from '../../dsl/config-effects.js';
import type { Expr } from '../../rules/expr.js';
import { quote } from '../output.js';
import type { Body } from './body.js';
import type { Steps } from './effects.js';
import { quotedPath } from './expressions.js';

function settingRoot(
  { file, method, expressions }: Body,
  effect: ShaderEffect & { kind: 'setsRootArgument' },
): string {
  const { bank, index, type, first, count, heaps } = effect;
  const parameter = file.call(
    'requireRootParameter',
    'self',
    file.bank(bank),
    expressions.number(index),
    quote(type),
    'method',
  );
  if (type === 'constants')
    return file.call(
      'requireRootConstants',
      parameter,
      expressions.number(first),
      expressions.number(count),
      'method',
    );
  // A method that is trusted with its addresses has found none.
  const hasAddresses = method.effects.some(({ kind }) => kind === 'followsAddresses');
  return heaps && hasAddresses
    ? file.call('requireRootTable', parameter, 'addresses', 'self', file.bank(heaps), 'method')
    : parameter;
}

/** `referenceTo` gives the code for the reference of an argument or an output. */
export function shaderSteps(body: Body, effect: ShaderEffect, referenceTo: (object: Expr) => string): Steps {
  const { file, members, site, expressions } = body;
  switch (effect.kind) {
    case 'parses': {
      const args = [
        expressions.write(effect.bytes),
        quote(effect.content),
        'method',
        quotedPath(effect.bytes),
      ];
      return { before: [`${file.call('requireContainer', args)};`] };
    }
    case 'takesRootArguments': {
      const signature = expressions.write(effect.signature);
      const layout =
        members.typeOf(effect.signature, site).kind === 'bytes'
          ? file.call('readRootLayout', signature, 'method', quotedPath(effect.signature))
          : file.call('rootLayoutOf', signature);
      return {
        before: [`const layout = ${layout};`],
        after: [`${file.call('noteRootLayout', referenceTo(effect.output), 'layout')};`],
      };
    }
    case 'setsRootArgument':
      return { before: [`${settingRoot(body, effect)};`] };
    case 'runsPipeline':
      return {
        before: [
          `${file.call('requirePipeline', 'self', file.bank(effect.bank), file.bank(effect.signatureBank), 'method')};`,
        ],
      };
  }
}
