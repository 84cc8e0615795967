import { describe, expect, test } from 'vitest';
import { entries, model, page } from '../support/pages.js';

const EXTENT = 'countedBy times sizedBy fixedCount reportedBy terminated alwaysNull variableLength'.split(
  ' ',
);

/** What is known of the memory behind each pointer that does not simply lead to one element. */
function extents(uid, ...list) {
  const { symbol } = model(page(uid, entries(uid.startsWith('NS') ? 'field' : 'param', ...list)));
  return Object.fromEntries(
    (symbol.params ?? symbol.fields).flatMap((slot) => {
      const known = EXTENT.filter((key) => slot[key]).map((key) => [key, slot[key]]);
      if (slot.doubt) return [[slot.name, slot.doubt]];
      return known.length > 0 ? [[slot.name, Object.fromEntries(known)]] : [];
    }),
  );
}
const stated = (...list) => extents('NF:demo.IDemo.Use', ...list);

describe('sizes that a page states', () => {
  test('bytes behind a typed pointer are no count, and the size needed may come back apart', () => {
    expect(
      stated(
        ['Room [in]', 'UINT', 'The size in bytes of pBoxes.'],
        ['pBoxes [out]', 'RECT*', 'An array of boxes.'],
        ['pNeeded [out]', 'UINT*', 'Gets the number of bytes that pBoxes would take.'],
      ),
    ).toEqual({ pBoxes: { sizedBy: 'Room', reportedBy: 'pNeeded' } });
  });

  test('one struct with a length in bytes has its data behind it', () => {
    expect(
      stated(['pNote [out]', 'DEMO_NOTE*', 'Gets the note.'], ['pNoteByteLength [in, out]', 'SIZE_T*']),
    ).toEqual({ pNote: { sizedBy: 'pNoteByteLength', variableLength: true } });
  });

  test('each text output has a length of its own', () => {
    expect(
      stated(
        ['szName [out]', 'LPSTR'],
        ['pNameLength [in, out]', 'UINT*'],
        ['szUnits [out]', 'LPSTR'],
        ['pUnitsLength [in, out]', 'UINT*'],
      ),
    ).toEqual({ szName: { countedBy: 'pNameLength' }, szUnits: { countedBy: 'pUnitsLength' } });
  });

  test('a count finds its namesake beyond other parameters, though that reads as one element', () => {
    expect(
      stated(
        ['pDesc [in]', 'const DEMO_DESC*'],
        ['NumSheets [in]', 'UINT'],
        ['pShared [in]', 'const DEMO_SHARED*'],
        ['ppSheet [out]', 'IDemoSheet**', 'Gets the first sheet.'],
      ),
    ).toEqual({ ppSheet: { countedBy: 'NumSheets' } });
  });

  test('an element that is picked from an array is one element', () => {
    expect(
      stated(
        ['pLevels [in]', 'const UINT*', 'An array of levels.'],
        ['Levels [in]', 'UINT', 'The number of elements in pLevels.'],
        ['pLevel [out]', 'UINT*', 'Gets the best element in an array of supported levels.'],
      ),
    ).toEqual({ pLevels: { countedBy: 'Levels' } });
  });

  test('arrays in a run share the count before them', () => {
    expect(
      stated(
        ['NumParts [in]', 'UINT'],
        ['pParts [in]', 'const DEMO*', 'An array of parts.'],
        ['NumSpans [in]', 'UINT'],
        ['pSpans [in]', 'const UINT*', 'An array of spans.'],
        ['pStarts [in]', 'const UINT*', 'An array of starts.'],
      ),
    ).toMatchObject({ pSpans: { countedBy: 'NumSpans' }, pStarts: { countedBy: 'NumSpans' } });
  });

  test('a count between two arrays goes to its namesake, or else to neither', () => {
    const around = (name) =>
      stated(
        ['pFromStarts [in]', 'const UINT*', 'An array of starts.'],
        [`${name} [in]`, 'UINT'],
        ['pToStarts [in]', 'const UINT*', 'An array of starts.'],
      );
    const doubt = expect.stringMatching(/how long the array/);
    expect(around('NumTo')).toEqual({ pFromStarts: doubt, pToStarts: { countedBy: 'NumTo' } });
    expect(around('NumOthers')).toEqual({ pFromStarts: doubt, pToStarts: doubt });
  });

  test('an array with a terminator does not borrow the size of another pointer', () => {
    expect(
      stated(
        ['pSource [in]', 'LPCVOID'],
        ['SourceSize [in]', 'SIZE_T', 'Length of pSource.'],
        ['pMacros [in]', 'const DEMO*', 'An array of macros. Its last entry holds only NULL.'],
      ),
    ).toEqual({ pSource: { countedBy: 'SourceSize' }, pMacros: { terminated: true } });
  });

  test.for([
    ['An array of NumAcross * NumDown cells.', { countedBy: 'NumAcross', times: 'NumDown' }],
    ['An array of cells.', 'NumAcross looks like a size, and nothing says whether it is that of pCells'],
  ])('two counts: %s', ([text, expected]) => {
    expect(stated(['NumAcross', 'UINT'], ['NumDown', 'UINT'], ['pCells', 'const DEMO*', text])).toEqual({
      pCells: expected,
    });
  });

  test.for([
    ['A 4-component array with the colour.', { fixedCount: 4 }],
    ['An array of three weights.', { fixedCount: 3 }],
    ['An array of 32 bit weights.', 'the page does not say how long the array pValue is'],
    ['The weights.', 'nothing says how many values pValue points to'],
    ['Reserved. Pass NULL.', { alwaysNull: true }],
    ['Unused, and must be NULL.', { alwaysNull: true }],
    ['The weights. For a buffer, this must be NULL.', 'nothing says how many values pValue points to'],
  ])('no count: %s', ([text, expected]) => {
    expect(stated(['pValue [in]', 'const FLOAT*', text])).toEqual({ pValue: expected });
  });

  test('a size that explains no pointer keeps any from being taken for one element', () => {
    expect(stated(['NumModes', 'UINT'], ['pDesc [out]', 'DEMO*', 'A description.']).pDesc).toMatch(
      /^NumModes looks like a size/,
    );
    expect(stated(['NumItems', 'UINT'], ['ItemSize', 'UINT'], ['pData', 'const void*']).pData).toMatch(
      /^NumItems looks like a size/,
    );
  });

  test('a size that may be bytes or elements sizes nothing', () => {
    expect(
      stated(['Size', 'UINT', 'The size of pBoxes.'], ['pBoxes [out]', 'RECT*', 'An array of boxes.']),
    ).toEqual({ pBoxes: 'the page does not say how long the array pBoxes is' });
  });
});

describe('sizes that a header annotates', () => {
  const bare = (uid, ...names) => extents(uid, ...names.map((name) => [name]));
  const LIST = 'NF:d3d12.ID3D12GraphicsCommandList';

  test("they need no word of the page, and take the page's names", () => {
    expect(bare(`${LIST}1.SetSamplePositions`, 'Each', 'Pixels', 'pPlaces')).toEqual({
      pPlaces: { countedBy: 'Each', times: 'Pixels' },
    });
    expect(bare(`${LIST}.SetComputeRoot32BitConstants`, 'Index', 'Many', 'pData', 'Offset')).toEqual({
      pData: { countedBy: 'Many', times: 4 },
    });
    expect(bare(`${LIST}5.RSSetShadingRate`, 'Rate', 'pCombiners')).toEqual({
      pCombiners: { fixedCount: 2 },
    });
    expect(bare('NF:d3d12sdklayers.ID3D12InfoQueue.GetMessage', 'Index', 'pMessage', 'pLength')).toEqual({
      pMessage: { sizedBy: 'pLength', variableLength: true },
    });
    expect(bare('NS:d3d12.D3D12_SHADER_BYTECODE', 'pShaderBytecode', 'BytecodeLength')).toEqual({
      pShaderBytecode: { countedBy: 'BytecodeLength' },
    });
  });

  test('they win over the page', () => {
    expect(
      extents(
        `${LIST}.IASetVertexBuffers`,
        ['StartSlot', 'UINT'],
        ['NumViews', 'UINT', 'The size of pViews in bytes.'],
        ['pViews'],
      ),
    ).toEqual({ pViews: { countedBy: 'NumViews' } });
  });
});
