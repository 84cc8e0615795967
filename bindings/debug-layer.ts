import * as d from 'd3d-bindgen';
import { methodsOf } from './methods-of.js';

const READING = `ClearStoredMessages GetMessage GetNumMessagesAllowedByStorageFilter GetNumStoredMessages
  GetNumStoredMessagesAllowedByRetrievalFilter`;

const filtering = (kind: string): string =>
  `Add${kind}FilterEntries Clear${kind}Filter Get${kind}Filter Get${kind}FilterStackSize Pop${kind}Filter
  Push${kind}Filter PushCopyOf${kind}Filter PushEmpty${kind}Filter`;

const settings = (verb: string): string =>
  `${verb}BreakOnCategory ${verb}BreakOnID ${verb}BreakOnSeverity ${verb}MessageCountLimit ${verb}MuteDebugOutput`;

const logOf = (api: 'D3D11' | 'D3D12'): d.Declaration[] => [
  d.plainNumbers(`${api}_MESSAGE_ID`, 'Its thousand members would slow down every import.'),
  d.mistake(`${api}_MESSAGE_ID`, 'is left out', 'Not every header has every id, and none is exported.'),
  d.debugLog(`I${api}Device`, {
    total: `I${api}InfoQueue.GetNumMessagesAllowedByStorageFilter`,
    length: `I${api}InfoQueue.GetNumStoredMessagesAllowedByRetrievalFilter`,
    message: `I${api}InfoQueue.GetMessage`,
    text: 'pDescription',
  }),
];

export const debugLayer11 = d.defineBindings({
  module: 'd3d11',
  headers: ['d3d11sdklayers.h'],
  symbols: methodsOf(
    'ID3D11InfoQueue',
    `${READING} ${filtering('Storage')} ${filtering('Retrieval')} ${settings('Get')} ${settings('Set')} AddApplicationMessage
    AddMessage GetNumMessagesDeniedByStorageFilter GetNumMessagesDiscardedByMessageCountLimit`,
  ),
  declarations: [logOf('D3D11')],
});

export const debugLayer12 = d.defineBindings({
  module: 'd3d12',
  headers: ['d3d12sdklayers.h'],
  symbols: [
    'D3D12GetDebugInterface',
    'ID3D12Debug.EnableDebugLayer',
    'ID3D12Object.SetName',
    ...methodsOf('ID3D12InfoQueue', READING),
  ],
  declarations: [logOf('D3D12')],
});
