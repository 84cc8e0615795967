import * as d from 'd3d-bindgen';
import { mipsExist, wholeBlocks } from './shared.js';
import type { Api } from './usage.js';

// The sizes and flags that Direct3D 10 and 11 accept in a description, whatever its usage.

const TEXTURES = ['TEXTURE1D', 'TEXTURE2D', 'TEXTURE3D'] as const;
const CREATION = "Wine's test_create_texture2d";

/** Drivers add up the subresources of a texture in 32 bits, and round the sum up. */
const MOST_BYTES = 2 ** 32 - 2 ** 16;

function sizeRules(api: Api): d.Declaration[] {
  return [
    ...TEXTURES.flatMap((kind) => [
      // Well above the documented limits, which can be switched off.
      d.guard(`${api}_${kind}_DESC`, 'size-is-sane', ({ shape: { width, height, depth, arraySize } }) => ({
        require: d.and(...[width, height, depth, arraySize].map((size) => d.between(size, 1, 65536))),
        summary: 'the call needs each size to be from 1 to 65536',
      })),
      d.guard(`${api}_${kind}_DESC`, 'mips-exist', ({ shape }) => mipsExist(shape)),
      d.guard(`${api}_${kind}_DESC`, 'total-is-bounded', ({ shape }) => ({
        require: d.totalFits(shape, MOST_BYTES),
        summary: 'the call needs all the mips and slices of a texture to take less than 4 GiB together',
        remedy: 'Divide the slices among several textures, or use a smaller size or format.',
      })),
    ]),
    d.exception(`${api}_TEXTURE2D_DESC`, {
      call: 'A texture of any dimension that takes 4 GiB or more',
      is: 'refused',
      because:
        'Some hardware allows it, but no device can be asked, and Wine then allocates the size modulo 4 GiB.',
    }),
    ...(['TEXTURE2D', 'TEXTURE3D'] as const).map((kind) =>
      d.rule(`${api}_${kind}_DESC`, 'size-fits-format', ({ shape }) =>
        wholeBlocks(shape, d.cite(`${api}_${kind}_DESC`, 'remarks', 'multiples')),
      ),
    ),
    ...(['TEXTURE1D', 'TEXTURE3D'] as const).map((kind) =>
      d.rule(`${api}_${kind}_DESC`, 'video-is-flat', ({ Format }) => ({
        require: d.not(d.between(Format, 'DXGI_FORMAT_AYUV', 'DXGI_FORMAT_A8P8')),
        summary: 'a video format needs a 2D texture',
        remedy: 'Call CreateTexture2D.',
        // DXVK makes such a staging texture without memory, and maps it.
        guardsMemory: true,
        evidence: "Microsoft's tables of format support",
      })),
    ),
    d.rule(`${api}_TEXTURE1D_DESC`, 'no-compressed-line', ({ Format }) => ({
      require: d.not(d.isCompressedFormat(Format)),
      summary: 'a 1D texture cannot have a block-compressed format',
      remedy: 'Use a 2D texture that is 4 texels high.',
      evidence: "vkd3d-proton's test_create_committed_resource",
    })),
  ];
}

function bindRules(api: Api): d.Declaration[] {
  const unordered = api === 'D3D11' ? (['D3D11_BIND_UNORDERED_ACCESS'] as const) : [];
  const colourOutputs = [`${api}_BIND_RENDER_TARGET`, ...unordered] as const;
  return [
    d.rule(`${api}_BUFFER_DESC`, 'no-depth-buffer', ({ BindFlags }) => ({
      require: d.not(d.has(BindFlags, `${api}_BIND_DEPTH_STENCIL`)),
      summary: 'a buffer cannot be bound as depth-stencil',
      remedy: 'Use a 2D texture.',
      evidence: `${api}_DSV_DIMENSION, which has no member for buffers`,
    })),
    ...TEXTURES.flatMap((kind) => [
      d.rule(`${api}_${kind}_DESC`, 'no-buffer-bindings', ({ BindFlags }) => ({
        require: d.not(
          d.has(
            BindFlags,
            `${api}_BIND_VERTEX_BUFFER`,
            `${api}_BIND_INDEX_BUFFER`,
            `${api}_BIND_CONSTANT_BUFFER`,
            `${api}_BIND_STREAM_OUTPUT`,
          ),
        ),
        summary: 'a texture cannot be bound as a vertex, index, constant or stream-output buffer',
        remedy: 'Leave the flag out, or create a buffer.',
        evidence: CREATION,
      })),
      d.rule(`${api}_${kind}_DESC`, 'depth-is-no-colour-output', ({ BindFlags, Format }) => ({
        when: d.or(
          d.has(BindFlags, `${api}_BIND_DEPTH_STENCIL`),
          d.isDepthFormat(Format),
          d.hasStencil(Format),
        ),
        require: d.not(d.has(BindFlags, ...colourOutputs)),
        summary: 'a depth-stencil texture cannot be bound as any other output',
        remedy: 'Create a second texture for the colours.',
        evidence: CREATION,
      })),
      d.rule(`${api}_${kind}_DESC`, 'sampled-depth-is-typeless', ({ BindFlags, Format }) => ({
        when: d.has(BindFlags, `${api}_BIND_SHADER_RESOURCE`),
        require: d.not(d.isDepthFormat(Format)),
        summary: 'a texture with a depth format cannot be a shader resource',
        remedy:
          'Use the typeless format of its family, such as DXGI_FORMAT_R32_TYPELESS, and give each view a format of its own.',
        evidence: CREATION,
      })),
    ]),
  ];
}

function miscRules(api: Api): d.Declaration[] {
  const MISC = `${api}_RESOURCE_MISC` as const;
  return [
    ...(['BUFFER', ...TEXTURES] as const).flatMap((kind) => [
      d.rule(`${api}_${kind}_DESC`, 'mips-need-bindings', ({ MiscFlags, BindFlags }) => ({
        when: d.has(MiscFlags, `${MISC}_GENERATE_MIPS`),
        require: d.and(
          kind !== 'BUFFER',
          d.has(BindFlags, `${api}_BIND_RENDER_TARGET`),
          d.has(BindFlags, `${api}_BIND_SHADER_RESOURCE`),
        ),
        summary: 'generating mips needs a texture that is both a render target and a shader resource',
        remedy: `Set both bind flags on a texture, or leave ${MISC}_GENERATE_MIPS out.`,
        evidence: "Wine's test_generate_mips",
      })),
      d.rule(`${api}_${kind}_DESC`, 'gdi-needs-bgra-target', (desc) => ({
        when: d.has(desc.MiscFlags, `${MISC}_GDI_COMPATIBLE`),
        require:
          kind === 'TEXTURE2D' &&
          d.and(
            d.sameFamily(desc.shape.format, 'DXGI_FORMAT_B8G8R8A8_UNORM'),
            d.not(d.is(desc.Usage, `${api}_USAGE_STAGING`)),
          ),
        summary: 'GDI can draw only on a 2D texture of the B8G8R8A8 family that is not for staging',
        remedy: `Create such a texture, or leave ${MISC}_GDI_COMPATIBLE out.`,
        evidence: "Wine's test_getdc and test_create_buffer",
      })),
      api === 'D3D10'
        ? d.rule(`D3D10_${kind}_DESC`, 'one-way-of-sharing', ({ MiscFlags }) => ({
            when: d.has(MiscFlags, 'D3D10_RESOURCE_MISC_SHARED'),
            require: d.not(d.has(MiscFlags, 'D3D10_RESOURCE_MISC_SHARED_KEYEDMUTEX')),
            remedy: 'Set only one of the two: a resource with a keyed mutex is shared already.',
            evidence: CREATION,
          }))
        : d.rule(`D3D11_${kind}_DESC`, 'nt-handle-needs-sharing', ({ MiscFlags }) => ({
            when: d.has(MiscFlags, 'D3D11_RESOURCE_MISC_SHARED_NTHANDLE'),
            require: d.has(MiscFlags, 'D3D11_RESOURCE_MISC_SHARED', 'D3D11_RESOURCE_MISC_SHARED_KEYEDMUTEX'),
            remedy: 'Add one of the two flags.',
            evidence: "Wine's test_shared_resource",
          })),
    ]),
  ];
}

function deviceRules(api: Api): d.Declaration[] {
  const evidence = 'the debug layer, which refuses a pitch of 0';
  return [
    d.rule(`I${api}Device.CreateTexture2D`, 'cube-array-needs-10-1', ({ self, pDesc }) => ({
      when: d.and(d.has(pDesc.MiscFlags, `${api}_RESOURCE_MISC_TEXTURECUBE`), d.lessThan(6, pDesc.ArraySize)),
      require: d.atMost('D3D_FEATURE_LEVEL_10_1', self.featureLevel),
      summary: 'an array of cubes needs feature level 10.1',
      remedy: 'Create a texture with an ArraySize of 6 for each cube.',
      evidence: CREATION,
    })),
    ...(['Texture2D', 'Texture3D'] as const).map((kind) =>
      d.rule(`I${api}Device.Create${kind}`, 'rows-need-a-pitch', ({ pDesc: { shape }, pInitialData }) => ({
        require: d.or(
          d.every(pInitialData, (data) => d.lessThan(0, data.SysMemPitch)),
          d.rowsApart({ shape, subresource: 0, box: null }, 0, MOST_BYTES),
        ),
        summary: 'initial data of several rows needs a SysMemPitch',
        remedy: 'Set it to the bytes from the start of one row to the start of the next.',
        evidence,
      })),
    ),
    d.rule(`I${api}Device.CreateTexture3D`, 'slices-need-a-pitch', ({ pDesc, pInitialData }) => ({
      when: d.lessThan(1, pDesc.Depth),
      require: d.every(pInitialData, (data) => d.lessThan(0, data.SysMemSlicePitch)),
      summary: 'initial data of several slices needs a SysMemSlicePitch',
      remedy: 'Set it to the bytes from the start of one slice to the start of the next.',
      evidence,
    })),
  ];
}

export function descriptionRules(api: Api): d.Declaration[] {
  return [...sizeRules(api), ...bindRules(api), ...miscRules(api), ...deviceRules(api)];
}
