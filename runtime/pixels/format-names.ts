// The name of a format says how its bits are read, so these names are the table that drives conversions.

const INTEGERS = 'UINT SNORM SINT';
const SRGB = 'TYPELESS UNORM UNORM_SRGB';

/** Runs of DXGI_FORMAT values, each as its first value, the start of its names, and their endings. */
const RUNS: [first: number, start: string, endings: string][] = [
  [0, '', 'UNKNOWN'],
  [1, 'R32G32B32A32_', 'TYPELESS FLOAT UINT SINT'],
  [5, 'R32G32B32_', 'TYPELESS FLOAT UINT SINT'],
  [9, 'R16G16B16A16_', `TYPELESS FLOAT UNORM ${INTEGERS}`],
  [15, 'R32G32_', 'TYPELESS FLOAT UINT SINT'],
  [19, '', 'R32G8X24_TYPELESS D32_FLOAT_S8X24_UINT R32_FLOAT_X8X24_TYPELESS X32_TYPELESS_G8X24_UINT'],
  [23, 'R10G10B10A2_', 'TYPELESS UNORM UINT'],
  [26, '', 'R11G11B10_FLOAT'],
  [27, 'R8G8B8A8_', `${SRGB} ${INTEGERS}`],
  [33, 'R16G16_', `TYPELESS FLOAT UNORM ${INTEGERS}`],
  [39, '', 'R32_TYPELESS D32_FLOAT R32_FLOAT R32_UINT R32_SINT'],
  [44, '', 'R24G8_TYPELESS D24_UNORM_S8_UINT R24_UNORM_X8_TYPELESS X24_TYPELESS_G8_UINT'],
  [48, 'R8G8_', `TYPELESS UNORM ${INTEGERS}`],
  [53, '', 'R16_TYPELESS R16_FLOAT D16_UNORM'],
  [56, 'R16_', `UNORM ${INTEGERS}`],
  [60, 'R8_', `TYPELESS UNORM ${INTEGERS}`],
  [65, '', 'A8_UNORM R1_UNORM R9G9B9E5_SHAREDEXP R8G8_B8G8_UNORM G8R8_G8B8_UNORM'],
  [70, 'BC1_', SRGB],
  [73, 'BC2_', SRGB],
  [76, 'BC3_', SRGB],
  [79, 'BC4_', 'TYPELESS UNORM SNORM'],
  [82, 'BC5_', 'TYPELESS UNORM SNORM'],
  [85, '', 'B5G6R5_UNORM B5G5R5A1_UNORM B8G8R8A8_UNORM B8G8R8X8_UNORM R10G10B10_XR_BIAS_A2_UNORM'],
  [90, 'B8G8R8A8_', 'TYPELESS UNORM_SRGB'],
  [92, 'B8G8R8X8_', 'TYPELESS UNORM_SRGB'],
  [94, 'BC6H_', 'TYPELESS UF16 SF16'],
  [97, 'BC7_', SRGB],
  [100, '', 'AYUV Y410 Y416 NV12 P010 P016 420_OPAQUE YUY2 Y210 Y216 NV11 AI44 IA44 P8 A8P8 B4G4R4A4_UNORM'],
  [130, '', 'P208 V208 V408'],
  [191, '', 'A4B4G4R4_UNORM'],
];

let names: Map<number, string> | undefined;

/** Without the `DXGI_FORMAT_`. */
export function formatNames(): ReadonlyMap<number, string> {
  return (names ??= new Map(
    RUNS.flatMap(([first, start, endings]) =>
      endings.split(' ').map((ending, index) => [first + index, start + ending] as const),
    ),
  ));
}

export function nameOfFormat(format: number): string {
  const name = formatNames().get(format);
  return name ? `DXGI_FORMAT_${name}` : `DXGI format ${format}`;
}
