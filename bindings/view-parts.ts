import * as d from 'd3d-bindgen';

// The fields with which Direct3D 11 and 12 name the part of a texture that a view sees.

export const mipsOf = (
  view: Record<'MostDetailedMip' | 'MipLevels', d.Operand>,
): Record<'mip' | 'mips', d.Operand> => ({
  mip: view.MostDetailedMip,
  mips: view.MipLevels,
});

export const slicesOf = (
  view: Record<'FirstArraySlice' | 'ArraySize', d.Operand>,
): Record<'slice' | 'slices', d.Operand> => ({
  slice: view.FirstArraySlice,
  slices: view.ArraySize,
});

/** A count of 0xFFFFFFFF asks for the rest, which has to be one cube at least. */
export function cubesOf({
  First2DArrayFace,
  NumCubes,
}: Record<'First2DArrayFace' | 'NumCubes', d.Operand>): Record<'slice' | 'slices', d.Operand> {
  return { slice: First2DArrayFace, slices: d.times(6, d.choose(d.is(NumCubes, 0xffff_ffff), 1, NumCubes)) };
}
