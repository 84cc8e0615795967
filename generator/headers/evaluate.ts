import type { Node } from '@vscode/tree-sitter-wasm';

const OPERATORS: Record<string, ((left: bigint, right: bigint) => bigint) | undefined> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '|': (left, right) => left | right,
  '&': (left, right) => left & right,
  '<<': (left, right) => left << right,
  '>>': (left, right) => left >> right,
};

/** The value of an integer constant expression; nothing for any other expression. */
export function evaluateConstant(
  node: Node | null | undefined,
  known: Map<string, bigint>,
): bigint | undefined {
  const part = (name: string): bigint | undefined => evaluateConstant(node?.childForFieldName(name), known);
  const operator = node?.childForFieldName('operator')?.text ?? '';
  switch (node?.type) {
    case 'number_literal': {
      const [, sign, digits] = /^(-?)(0x[\da-f]+|\d+)[ul]*$/i.exec(node.text) ?? [];
      return digits ? BigInt(digits.replace(/^0(?=\d)/, '0o')) * (sign ? -1n : 1n) : undefined;
    }
    case 'char_literal':
      return node.text.length === 3 ? BigInt(node.text.charCodeAt(1)) : undefined;
    case 'identifier':
      return known.get(node.text);
    case 'parenthesized_expression':
      return evaluateConstant(node.namedChild(0), known);
    case 'cast_expression':
      return cast(node.childForFieldName('type')?.text, part('value'));
    case 'call_expression':
      // Without a symbol table, `(TYPE)(value)` parses as a call.
      return cast(
        /^\((\w+)\)$/.exec(node.childForFieldName('function')?.text ?? '')?.[1],
        evaluateConstant(node.childForFieldName('arguments')?.namedChild(0), known),
      );
    case 'unary_expression': {
      const value = part('argument');
      return value === undefined ? undefined : { '-': -value, '~': ~value, '+': value }[operator];
    }
    case 'binary_expression': {
      const [left, right] = [part('left'), part('right')];
      return left === undefined || right === undefined ? undefined : OPERATORS[operator]?.(left, right);
    }
    default:
      return undefined;
  }
}

function cast(type: string | undefined, value: bigint | undefined): bigint | undefined {
  if (type === undefined || value === undefined || type.includes('*')) return undefined;
  if (type === 'HRESULT') return BigInt.asIntN(32, value);
  return /^(?:UINT|DWORD|ULONG)$/.test(type) ? BigInt.asUintN(32, value) : value;
}

/** The value of a floating-point literal, which may be signed and in parentheses. */
export function evaluateFloat(node: Node | null | undefined): number | undefined {
  const [, literal] = /^\(*(-?\d+\.\d*(?:e[+-]?\d+)?)f?\)*$/i.exec(node?.text.replace(/\s/g, '') ?? '') ?? [];
  return literal === undefined ? undefined : Number(literal);
}
