import { type Format, type PlaneFormat, formatOf, plainFormat } from './formats.js';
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
  /** In place of a format, for an API that has its own. */
  bytesPerTexel?: number;
  samples?: number;
  quality?: number;
  separatePlanes?: boolean;
  pitchAlignment?: number;
}

const BYTE: PlaneFormat = { bytes: 1, across: 1, down: 1 };
const UNKNOWN: PlaneFormat = { bytes: 0, across: 1, down: 1 };
/** The elements of a plane that is a subresource, by their bytes. */
const ELEMENTS = [0, 1, 2, 3, 4].map((bytes) => ({ ...BYTE, bytes }));

function shrink(size: number, mip: number): number {
  if (mip === 0) return size || 1;
  return (mip < 32 && size >>> mip) || 1;
}

function soleBlock(dimension: number, storage: Format | undefined): PlaneFormat | undefined {
  if (!storage) return dimension === 0 ? BYTE : UNKNOWN;
  return storage.separatePlanes ? undefined : storage.block;
}

/**
 * What decides the size of each subresource of a resource, in any version of Direct3D. The checks of every
 * copy build and question shapes, so only `layout` and `extent` allocate.
 */
export class Shape implements Extent {
  // Declared only, or each construction would first define every field as undefined.
  declare readonly dimension: number;
  declare readonly width: number;
  declare readonly height: number;
  declare readonly depth: number;
  declare readonly arraySize: number;
  declare readonly mipLevels: number;
  /** The length of the full mip chain. */
  declare readonly mostMipLevels: number;
  declare readonly format: number;
  declare readonly samples: number;
  declare readonly quality: number;
  declare readonly subresources: number;
  /** Missing for a buffer, and for a format whose layout is unknown. */
  declare readonly storage: Format | undefined;
  /** The block of every subresource. Missing for a format of several planes, where it varies. */
  declare private readonly block: PlaneFormat | undefined;
  declare private readonly separatePlanes: PlaneFormat[] | undefined;
  declare private readonly pitchAlignment: number | undefined;
  declare private layouts: (Layout | undefined)[] | undefined;

  constructor(fields: ShapeFields) {
    const { dimension, width, height = 1, depth = 1, arraySize = 1, mipLevels = 1, format = 0 } = fields;
    this.dimension = dimension;
    this.width = width;
    this.height = height;
    this.depth = depth;
    this.arraySize = arraySize;
    this.mostMipLevels = dimension === 0 ? 1 : 32 - Math.clz32(width | height | depth | 1);
    this.mipLevels = mipLevels || this.mostMipLevels;
    this.format = format;
    this.samples = fields.samples ?? 1;
    this.quality = fields.quality ?? 0;
    this.storage =
      dimension === 0
        ? undefined
        : fields.bytesPerTexel === undefined
          ? formatOf(format)
          : plainFormat(fields.bytesPerTexel);
    this.separatePlanes = fields.separatePlanes ? this.storage?.separatePlanes : undefined;
    this.block = soleBlock(dimension, this.storage);
    this.pitchAlignment = fields.pitchAlignment;
    this.layouts = undefined;
    this.subresources = dimension === 0 ? 1 : this.mipLevels * arraySize * (this.separatePlanes?.length ?? 1);
  }

  /** Nothing for a subresource that does not exist, or whose layout is unknown. */
  layout(subresource: number): Layout | undefined {
    return this.layouts?.[subresource] ?? this.computeLayout(subresource);
  }

  /** The size of a subresource's mip level in texels, which is known even where its layout is not. */
  extent(subresource: number): Extent {
    const mip = this.mipOf(subresource);
    return {
      width: shrink(this.width, mip),
      height: shrink(this.height, mip),
      depth: shrink(this.depth, mip),
    };
  }

  /** In texels, or for a plane that is a subresource in its own elements. */
  widthOf(subresource: number): number {
    const width = shrink(this.width, this.mipOf(subresource));
    return this.separatePlanes === undefined ? width : this.inElements(width, subresource, 'across');
  }

  heightOf(subresource: number): number {
    const height = shrink(this.height, this.mipOf(subresource));
    return this.separatePlanes === undefined ? height : this.inElements(height, subresource, 'down');
  }

  depthOf(subresource: number): number {
    return shrink(this.depth, this.mipOf(subresource));
  }

  /** The smallest part of a subresource that can be copied. It has 0 bytes where the layout is unknown. */
  blockOf(subresource: number): PlaneFormat {
    return this.block ?? this.blockOfPlanes(subresource);
  }

  /** The planes that follow each other in the memory of one subresource, if there are several. */
  get stackedPlanes(): PlaneFormat[] | undefined {
    const planes = this.separatePlanes ? undefined : this.storage?.planes;
    return planes && planes.length > 1 ? planes : undefined;
  }

  private inElements(size: number, subresource: number, way: 'across' | 'down'): number {
    return Math.ceil(size / this.planeOf(subresource)[way]);
  }

  private blockOfPlanes(subresource: number): PlaneFormat {
    const { storage } = this;
    if (!storage || (storage.planes.length > 1 && !this.hasWholeChroma(subresource, storage.block)))
      return UNKNOWN;
    return this.separatePlanes ? (ELEMENTS[this.planeOf(subresource).bytes] ?? UNKNOWN) : storage.block;
  }

  private mipOf(subresource: number): number {
    return subresource < this.mipLevels ? subresource : subresource % this.mipLevels;
  }

  private planeIndexOf(subresource: number): number {
    return Math.floor(subresource / (this.mipLevels * this.arraySize));
  }

  private planeOf(subresource: number): PlaneFormat {
    return this.separatePlanes?.[this.planeIndexOf(subresource)] ?? UNKNOWN;
  }

  /** Where a chroma sample would hang over the edge, drivers disagree on the size. */
  private hasWholeChroma(subresource: number, { across, down }: PlaneFormat): boolean {
    const mip = this.mipOf(subresource);
    return (
      this.dimension === 2 && shrink(this.width, mip) % across === 0 && shrink(this.height, mip) % down === 0
    );
  }

  private computeLayout(subresource: number): Layout | undefined {
    if (!(subresource >= 0 && subresource < this.subresources)) return undefined;
    const block = this.blockOf(subresource);
    if (block.bytes === 0) return undefined;
    const isBuffer = this.dimension === 0;
    const extent = isBuffer
      ? { width: this.width, height: 1, depth: 1 }
      : {
          width: this.widthOf(subresource),
          height: this.heightOf(subresource),
          depth: this.depthOf(subresource),
        };
    const traits = isBuffer
      ? { isBuffer }
      : {
          swappable: this.storage?.swappable,
          pitchAlignment: this.pitchAlignment,
          format: this.format,
          separatePlane: this.separatePlanes && this.planeIndexOf(subresource),
        };
    return ((this.layouts ??= [])[subresource] = new Layout(extent, this.stackedPlanes ?? [block], traits));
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
    `${method}: the memory layout of ${shape.format ? `DXGI format ${shape.format}` : 'its format'} at this size is unknown, so its size cannot be checked.`,
  );
}
