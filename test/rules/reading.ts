// Small pages on which to try a sentence.

import { describe, expect, test } from 'vitest';
import { brief, entries, model, page } from '../support/pages.js';

type Slot = [heading: string, type: string, text?: string];

export const COPY: Slot[] = [
  ['pDstResource [in]', 'ID3D11Resource*'],
  ['pSrcResource [in]', 'ID3D11Resource*'],
  ['StartSlot [in]', 'UINT'],
  ['NumItems [in]', 'UINT'],
  ['pBox [in, optional]', 'const D3D11_BOX*'],
  ['pExtra [in, optional]', 'const D3D11_BUFFER_DESC*'],
  ['Mode [in]', 'D3D11_MAP'],
  ['Flags [in]', 'DWORD'],
];

const briefly = ({ when, require }) => (when ? `${brief(when)} => ${brief(require)}` : brief(require));
export const rulesOf = (uid: string, body: string) => model(page(uid, body)).symbol.rules.map(briefly);
export const inMethod = (slots: Slot[], rest = '', name = 'd3d11.ID3D11DeviceContext') =>
  rulesOf(`NF:${name}.Poke`, `${entries('param', ...slots)}\n${rest}`);
export const inRemarks = (text: string) => inMethod(COPY, `## -remarks\n\n${text}`);
export const table = (...rows: string[][]) =>
  `<table>${rows.map((row) => `<tr>${row.map((cell) => `<td>${cell}</td>`).join('')}</tr>`).join('')}</table>`;

/** Each case is a text and the rules that it must give, which may be none. */
export function cases(kind: string, read: (text: string) => string[], list: string[][]) {
  describe(kind, () => test.for(list)('%s', ([text, ...rules]) => expect(read(text)).toEqual(rules)));
}

export const ofAmount = (text: string) =>
  inMethod([
    ['Amount [in]', 'UINT', text],
    ['pHint [in]', 'const D3D11_BOX*'],
  ]);

export const ofFlag = (text: string) =>
  rulesOf(
    'NE:d3d11.D3D11_BIND_FLAG',
    `## -enum-fields\n\n### -field D3D11_BIND_DECODER\n\nFor decoding.\n\n${text}`,
  );
