// The sizes of formats, worked out from their names so that nothing is shared with the bindings' own table.

import * as dxgi from 'd3d-bindgen/dxgi';

/** An element of a plane: its bytes, and the texels that share it each way. */
const element = (bytes, across = 1, down = 1) => ({ bytes, across, down });

const IRREGULAR = [
  [/^BC[14]_/, [element(8, 4, 4)]],
  [/^BC/, [element(16, 4, 4)]],
  [/^(R8G8_B8G8|G8R8_G8B8|YUY2)/, [element(4, 2)]],
  [/^Y21[06]/, [element(8, 2)]],
  [/^(AYUV|Y410)/, [element(4)]],
  [/^Y416/, [element(8)]],
  [/^NV12/, [element(1), element(2, 2, 2)]],
  [/^P01[06]/, [element(2), element(4, 2, 2)]],
];

/** No driver here makes textures of these. */
const ABSENT = /^(UNKNOWN|FORCE_UINT|R1_|420_OPAQUE|NV11|[AI][AI]44|P8|A8P8|[PV][24]08|SAMPLER)/;

function planesOf(name) {
  const irregular = IRREGULAR.find(([pattern]) => pattern.test(name));
  if (irregular) return irregular[1];
  const bits = [...name.matchAll(/[RGBAXDSE](\d+)/g)].reduce((sum, [, width]) => sum + Number(width), 0);
  return [element(bits / 8)];
}

export const FORMATS = Object.entries(dxgi)
  .filter(([constant]) => constant.startsWith('DXGI_FORMAT_'))
  .map(([constant, value]) => ({ name: constant.slice('DXGI_FORMAT_'.length), value }))
  .filter(({ name }) => !ABSENT.test(name))
  .map(({ name, value }) => {
    const planes = planesOf(name);
    const { across, down } = planes.at(-1);
    return {
      name,
      value,
      planes,
      across,
      down,
      isCompressed: name.startsWith('BC'),
      isDepth: /^D\d/.test(name),
      hasStencil: /X8X24|G8X24|S8|R24|X24/.test(name),
      unusedBytes: /^B8G8R8X8/.test(name) ? [3] : /X24/.test(name) && planes[0].bytes === 8 ? [5, 6, 7] : [],
      isSwappable: /^(R8G8B8A8|B8G8R8[AX]8)/.test(name),
    };
  });

/** The dimensions of the resources that Direct3D has in a format. A buffer has 0. */
export function dimensionsOf(format) {
  if (format === BYTES) return [0];
  if (format.planes.length > 1) return [2];
  if (format.isDepth || format.hasStencil) return [1, 2];
  return format.isCompressed ? [2, 3] : [1, 2, 3];
}

/** Whether the driver makes a small resource with `create(description)`. */
export function canMake(create, format, dimension) {
  const size = { width: 4, height: dimension > 1 ? 4 : 1, depth: 1, mips: 1, slices: 1 };
  try {
    create({ format, dimension, ...size }).Release();
    return true;
  } catch (error) {
    if (error instanceof dxgi.HResultError || error instanceof dxgi.PreconditionError) return false;
    throw error;
  }
}

/** Stands for the format of a buffer. */
export const BYTES = {
  name: 'bytes',
  planes: [element(1)],
  across: 1,
  down: 1,
  unusedBytes: [],
  isSwappable: true,
};
