/** A plane of a format: the bytes of one element, and how many texels share it each way. */
export interface PlaneFormat {
  bytes: number;
  across: number;
  down: number;
}

interface Storage {
  /** The planes as they lie in one mapping. A block of a compressed format is one element. */
  planes: [PlaneFormat, ...PlaneFormat[]];
  /** The planes of a depth-stencil or planar format, where each is a subresource. */
  separatePlanes?: PlaneFormat[];
  compressed?: boolean;
  /** Four channels of 8 bits, with red and blue first and third. */
  swappable?: boolean;
}

export interface Format extends Storage {
  /** Equal for formats that differ only in how their bits are read. */
  family: number;
  /** Opposite, and not 0, for two families between which a copy may reinterpret the bits. */
  reinterprets: number;
  /** The smallest part that can be copied: the texels that it spans, and its bytes in the first plane. */
  block: PlaneFormat;
}

const plane = (bytes: number, across = 1, down = 1): PlaneFormat => ({ bytes, across, down });
const texels = (bytes: number): Storage => ({ planes: [plane(bytes)] });
const blocks = (bytes: number): Storage => ({
  planes: [plane(bytes, 4, 4)],
  compressed: true,
});
const colour = { ...texels(4), swappable: true };
const depthAndStencil = [plane(4), plane(1)];

function span(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

// By DXGI_FORMAT value. UNKNOWN and 420_OPAQUE have no layout that an application may rely on.
const FAMILIES: [values: number[], format: Storage][] = [
  [span(1, 4), texels(16)], // R32G32B32A32
  [span(5, 8), texels(12)], // R32G32B32
  [span(9, 14), texels(8)], // R16G16B16A16
  [span(15, 18), texels(8)], // R32G32
  [span(19, 22), { ...texels(8), separatePlanes: depthAndStencil }], // R32G8X24
  [[23, 24, 25, 89], texels(4)], // R10G10B10A2
  [[26], texels(4)], // R11G11B10
  [span(27, 32), colour], // R8G8B8A8
  [span(33, 38), texels(4)], // R16G16
  [span(39, 43), texels(4)], // R32
  [span(44, 47), { ...texels(4), separatePlanes: depthAndStencil }], // R24G8
  [span(48, 52), texels(2)], // R8G8
  [span(53, 59), texels(2)], // R16
  [span(60, 64), texels(1)], // R8
  [[65], texels(1)], // A8
  [[66], { planes: [plane(1, 8)] }], // R1
  [[67], texels(4)], // R9G9B9E5
  [[68], { planes: [plane(4, 2)] }], // R8G8_B8G8
  [[69], { planes: [plane(4, 2)] }], // G8R8_G8B8
  [span(70, 72), blocks(8)], // BC1
  [span(73, 75), blocks(16)], // BC2
  [span(76, 78), blocks(16)], // BC3
  [span(79, 81), blocks(8)], // BC4
  [span(82, 84), blocks(16)], // BC5
  [[85], texels(2)], // B5G6R5
  [[86], texels(2)], // B5G5R5A1
  [[87, 90, 91], colour], // B8G8R8A8
  [[88, 92, 93], colour], // B8G8R8X8
  [span(94, 96), blocks(16)], // BC6H
  [span(97, 99), blocks(16)], // BC7
  [[100], texels(4)], // AYUV
  [[101], texels(4)], // Y410
  [[102], texels(8)], // Y416
  [[103], { planes: [plane(1), plane(2, 2, 2)] }], // NV12
  [[104], { planes: [plane(2), plane(4, 2, 2)] }], // P010
  [[105], { planes: [plane(2), plane(4, 2, 2)] }], // P016
  [[107], { planes: [plane(4, 2)] }], // YUY2
  [[108], { planes: [plane(8, 2)] }], // Y210
  [[109], { planes: [plane(8, 2)] }], // Y216
  [[110], { planes: [plane(1), plane(2, 4)] }], // NV11
  [[111], texels(1)], // AI44
  [[112], texels(1)], // IA44
  [[113], texels(1)], // P8
  [[114], texels(2)], // A8P8
  [[115], texels(2)], // B4G4R4A4
  [[130], { planes: [plane(1), plane(2, 2)] }], // P208
  [[131], { planes: [plane(1), plane(1, 1, 2), plane(1, 1, 2)] }], // V208
  [[132], { planes: [plane(1), plane(1), plane(1)] }], // V408
  [[191], texels(2)], // A4B4G4R4
];

/** The families that a copy may reinterpret as plain integers, and the families of those integers. */
const REINTERPRETABLE: [special: number[], plain: number[]][] = [
  [[67], [39]],
  [
    [70, 79],
    [9, 15],
  ],
  [[73, 76, 82, 94, 97], [1]],
];

function reinterpretationOf(family: number): number {
  const group = REINTERPRETABLE.findIndex((sides) => sides.flat().includes(family));
  return REINTERPRETABLE[group]?.[0].includes(family) ? group + 1 : -1 - group;
}

const FORMATS: (Format | undefined)[] = Array.from({ length: 256 });
for (const [values, { planes, separatePlanes, compressed = false, swappable = false }] of FAMILIES) {
  const [family = 0] = values;
  const most = (way: 'across' | 'down'): number => Math.max(...planes.map((each) => each[way]));
  const format = {
    family,
    reinterprets: reinterpretationOf(family),
    block: plane(planes[0].bytes, most('across'), most('down')),
    planes,
    separatePlanes: separatePlanes ?? (planes.length > 1 ? planes : undefined),
    compressed,
    swappable,
  };
  for (const value of values) FORMATS[value] = format;
}

/** For each typeless colour format, the member of its family that is FLOAT, or else UNORM. */
const TYPED = new Map([
  ...[1, 5, 9, 15, 23, 27, 33, 48, 53, 60, 70, 73, 76, 79, 82, 94, 97].map(
    (value) => [value, value + 1] as const,
  ),
  [39, 41],
  [90, 87],
  [92, 88],
]);

export function formatOf(value: number): Format | undefined {
  return value < FORMATS.length ? FORMATS[value] : undefined;
}

/** Texels of some bytes each, of which nothing else is known. With 0 bytes, not even that. */
export function plainFormat(bytes: number): Format | undefined {
  return bytes > 0 ? { ...texels(bytes), family: -bytes, reinterprets: 0, block: plane(bytes) } : undefined;
}

/** The format that usually stands for a typeless colour format. Any other stands for itself. */
export function typedFormatOf(value: number): number {
  return TYPED.get(value) ?? value;
}

export function isKnownFormat(value: number): boolean {
  return formatOf(value) !== undefined;
}

export function isDepthFormat(value: number): boolean {
  return value === 20 || value === 40 || value === 45 || value === 55;
}

export function isCompressedFormat(value: number): boolean {
  return formatOf(value)?.compressed === true;
}

/** Typeless, or a view of one half of a depth-stencil format. */
export function isTypelessFormat(value: number): boolean {
  return TYPED.has(value) || (hasStencil(value) && !isDepthFormat(value));
}

/** Of a family that holds depth and stencil together. */
export function hasStencil(value: number): boolean {
  return formatOf(value)?.separatePlanes === depthAndStencil;
}

export function hasPlanes(value: number): boolean {
  return formatOf(value)?.separatePlanes !== undefined;
}

export function sameFamily(first: number, second: number): boolean {
  return first === second || (isKnownFormat(first) && formatOf(first) === formatOf(second));
}

export function formatsCompatible(first: number, second: number): boolean {
  if (sameFamily(first, second)) return true;
  const side = formatOf(first)?.reinterprets ?? 0;
  return side !== 0 && -side === formatOf(second)?.reinterprets;
}
