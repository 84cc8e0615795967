import { type PlaneFormat, formatOf } from './formats.js';
import { type Extent, Layout } from './layout.js';

export interface ShapeFields {
  /** 0 for a buffer, whose width is in bytes. */
  dimension: number;
  width: number;
  height?: number;
  depth?: number;
  arraySize?: number;
  /** 0 is the full chain. */
  mipLevels?: number;
  format?: number;
  samples?: number;
  quality?: number;
  separatePlanes?: boolean;
  pitchAlignment?: number;
}

const BYTE: PlaneFormat = { bytes: 1, across: 1, down: 1 };

/** What decides the size of each subresource of a resource, in any version of Direct3D. */
export class Shape implements Extent {
  readonly dimension: number;
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly arraySize: number;
  readonly mipLevels: number;
  /** The length of the full mip chain. */
  readonly mostMipLevels: number;
  readonly format: number;
  readonly samples: number;
  readonly quality: number;
  readonly subresources: number;
  readonly #separatePlanes?: PlaneFormat[];
  readonly #pitchAlignment?: number;
  readonly #layouts: (Layout | undefined)[] = [];

  constructor(fields: ShapeFields) {
    const { dimension, width, height = 1, depth = 1, arraySize = 1, mipLevels = 1, format = 0 } = fields;
    this.dimension = dimension;
    this.width = width;
    this.height = height;
    this.depth = depth;
    this.arraySize = arraySize;
    this.mostMipLevels = dimension === 0 ? 1 : 32 - Math.clz32(Math.max(width, height, depth, 1));
    this.mipLevels = mipLevels || this.mostMipLevels;
    this.format = format;
    this.samples = fields.samples ?? 1;
    this.quality = fields.quality ?? 0;
    const known = fields.separatePlanes ? formatOf(format) : undefined;
    this.#separatePlanes =
      known?.separatePlanes ?? (known && known.planes.length > 1 ? known.planes : undefined);
    this.#pitchAlignment = fields.pitchAlignment;
    this.subresources =
      dimension === 0 ? 1 : this.mipLevels * arraySize * (this.#separatePlanes?.length ?? 1);
  }

  /** Nothing for a subresource that does not exist, or whose layout is unknown. */
  layout(subresource: number): Layout | undefined {
    return this.#layouts[subresource] ?? this.#computeLayout(subresource);
  }

  /** The size of a subresource in texels, which is known even where its layout is not. */
  extent(subresource: number): Extent {
    const shrink = (size: number): number =>
      Math.max(1, Math.floor(size / 2 ** (subresource % this.mipLevels)));
    return { width: shrink(this.width), height: shrink(this.height), depth: shrink(this.depth) };
  }

  #computeLayout(subresource: number): Layout | undefined {
    if (!(subresource >= 0 && subresource < this.subresources)) return undefined;
    if (this.dimension === 0) {
      return (this.#layouts[0] = new Layout({ width: this.width, height: 1, depth: 1 }, [BYTE], {
        isBuffer: true,
      }));
    }
    const format = formatOf(this.format);
    if (!format) return undefined;
    const extent = this.extent(subresource);
    // Where a chroma sample would hang over the edge, drivers disagree on the size.
    const isWhole = ({ across, down }: PlaneFormat): boolean =>
      extent.width % across === 0 && extent.height % down === 0;
    if (format.planes.length > 1 && !(this.dimension === 2 && format.planes.every(isWhole))) return undefined;
    const plane = this.#separatePlanes?.[Math.floor(subresource / (this.mipLevels * this.arraySize))];
    // A plane that is a subresource is measured in its own elements.
    const own = plane && {
      ...extent,
      width: Math.ceil(extent.width / plane.across),
      height: Math.ceil(extent.height / plane.down),
    };
    const planes = plane ? [{ ...BYTE, bytes: plane.bytes }] : format.planes;
    const traits = { swappable: format.swappable, pitchAlignment: this.#pitchAlignment };
    return (this.#layouts[subresource] = new Layout(own ?? extent, planes, traits));
  }
}

export function requireLayout(method: string, shape: Shape, subresource: number): Layout {
  const layout = shape.layout(subresource);
  if (layout) return layout;
  throw withoutLayout(method, shape, subresource);
}

function withoutLayout(method: string, shape: Shape, subresource: number): RangeError {
  if (subresource >= shape.subresources) {
    return new RangeError(
      `${method}: the subresource must be below ${shape.subresources}, but is ${subresource}.`,
    );
  }
  return new RangeError(
    `${method}: the memory layout of DXGI format ${shape.format} at this size is unknown, so its size cannot be checked.`,
  );
}
