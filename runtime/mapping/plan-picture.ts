import type { Layout } from '../layout/layout.js';
import { type Conversion, conversionForRead, conversionForWrite } from '../pixels/conversion.js';
import { nameOfFormat } from '../pixels/format-names.js';
import type { CopyOptions } from './copy-options.js';
import type { CopyPlan } from './copy-plan.js';
import { chosenPlane, planHostRows, planRegion, requireRowOptions } from './plan-rows.js';

// Works out a copy that converts or turns the texels of a texture.

const READ_ONLY = ['colorSpace', 'whiteLevel', 'opaque', 'rotate'] as const;

/** Whether the options ask for more than a copy of rows. */
export function isPicture(options: CopyOptions): boolean {
  return options.convert !== undefined || Boolean(options.rotate);
}

function conversionOf(
  method: string,
  layout: Layout,
  options: CopyOptions,
  isWrite: boolean,
): Conversion | undefined {
  const { convert } = options;
  if (layout.isBuffer)
    throw new TypeError(`${method}: a buffer has no texels to ${convert ? 'convert' : 'rotate'}.`);
  const readOnly =
    isWrite && READ_ONLY.find((key) => (key === 'colorSpace' ? options[key] !== undefined : options[key]));
  if (readOnly) throw new TypeError(`${method}: options.${readOnly} is for reading.`);
  if (convert === undefined) return undefined;
  if (options.swapRedBlue)
    throw new TypeError(`${method}: options.convert sets the order of the channels. Leave out swapRedBlue.`);
  if (options.plane !== undefined)
    throw new TypeError(`${method}: options.convert takes all planes together. Leave out plane.`);
  return (isWrite ? conversionForWrite : conversionForRead)(method, layout, convert, options);
}

/** Plans the rows of the mapping in texels, and gives the bytes of one. */
function planTexels(
  plan: CopyPlan,
  method: string,
  layout: Layout,
  options: CopyOptions,
  conversion?: Conversion,
): number {
  if (!conversion) {
    const plane = chosenPlane(method, layout, options);
    if (plane.across !== plane.down || plane.down > (layout.planes.length > 1 ? 2 : 1))
      throw new TypeError(
        `${method}: options.rotate cannot turn the blocks of ${nameOfFormat(layout.format)}.`,
      );
    planRegion(plan, method, layout, plane, options.region);
    return plane.bytes;
  }
  // A read can split a pair of texels, but a write would change the other half.
  const [plane] = layout.planes;
  const { texelBytes } = conversion.texture;
  planRegion(
    plan,
    method,
    layout,
    plan.isWrite ? plane : { ...plane, bytes: texelBytes, across: 1 },
    options.region,
  );
  if (plan.isWrite && plan.offset + plan.bytes > layout.extent.width * texelBytes)
    throw new RangeError(
      `${method}: options.convert cannot write half a pair of texels of ${nameOfFormat(layout.format)}.`,
    );
  return texelBytes;
}

/** Gives the bytes that the copy spans in the caller's array. */
export function planPicture(plan: CopyPlan, method: string, layout: Layout, options: CopyOptions): number {
  const conversion = conversionOf(method, layout, options, plan.isWrite);
  requireRowOptions(method, layout, options);
  const texelBytes = planTexels(plan, method, layout, options, conversion);
  const quarterTurns = (options.rotate ?? 0) / 90;
  const swapsRedBlue = conversion?.swapsRedBlue ?? options.swapRedBlue;
  const chromaRow = conversion?.texture.hasChromaPlane ? (layout.planes[1]?.firstRow ?? 0) : 0;
  // In the order of `PicturePlan` in native/picture_plan.cc.
  plan.picture = [
    texelBytes,
    chromaRow,
    quarterTurns,
    swapsRedBlue ? 1 : 0,
    conversion?.words ? 1 : 0,
    ...(conversion?.words ?? []),
  ];
  const sides = [plan.bytes / texelBytes, plan.rows];
  const [width = 0, height = 0] = quarterTurns % 2 === 0 ? sides : sides.reverse();
  return planHostRows(plan, method, options, width * (conversion?.array.texelBytes ?? texelBytes), height);
}
