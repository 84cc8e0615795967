import type { PlaneFormat } from './formats.js';

export interface PlaneLayout extends PlaneFormat {
  firstRow: number;
  rowBytes: number;
  rowCount: number;
}

export interface Extent {
  width: number;
  height: number;
  depth: number;
}

interface Traits {
  isBuffer?: boolean;
  swappable?: boolean;
  pitchAlignment?: number;
  format?: number;
  separatePlane?: number;
}

/** The bytes of one subresource, without the padding that a driver adds. */
export class Layout {
  readonly planes: [PlaneLayout, ...PlaneLayout[]];
  readonly rowBytes: number;
  /** The rows of one slice, over all planes. */
  readonly rowCount: number;
  /** How many of the last rows are half as long, at half the pitch. */
  readonly halfRows: number;
  readonly depth: number;
  /** The row pitch, where it follows from the description. Otherwise 0. */
  readonly fixedPitch: number;
  readonly isBuffer: boolean;
  readonly swappable: boolean;

  constructor(
    readonly extent: Extent,
    formats: PlaneFormat[],
    private readonly traits: Traits,
  ) {
    const width = roundUp(extent.width, Math.max(...formats.map(({ across }) => across)));
    let rows = 0;
    this.planes = formats.map((format) => {
      const rowCount = Math.ceil(extent.height / format.down);
      rows += rowCount;
      return {
        ...format,
        firstRow: rows - rowCount,
        rowBytes: (width / format.across) * format.bytes,
        rowCount,
      };
    }) as Layout['planes'];
    this.rowBytes = this.planes[0].rowBytes;
    this.rowCount = rows;
    this.halfRows = this.planes.find(({ rowBytes }) => rowBytes < this.rowBytes)?.rowCount ?? 0;
    this.depth = extent.depth;
    this.fixedPitch = traits.pitchAlignment ? roundUp(this.rowBytes, traits.pitchAlignment) : 0;
    this.isBuffer = traits.isBuffer ?? false;
    this.swappable = traits.swappable ?? false;
  }

  /** The layout of a part of the subresource, if that stood alone. */
  resized(extent: Extent, pitchAlignment = this.traits.pitchAlignment): Layout {
    return new Layout(extent, this.planes, { ...this.traits, pitchAlignment });
  }

  get format(): number {
    return this.traits.format ?? 0;
  }

  /** Which plane of its format this is, where each is a subresource. */
  get separatePlane(): number | undefined {
    return this.traits.separatePlane;
  }

  get packedBytes(): number {
    return this.rowBytes * (this.rowCount - this.halfRows / 2) * this.depth;
  }

  isHalfRow(row: number): boolean {
    return row >= this.rowCount - this.halfRows;
  }

  rowOffset(row: number, rowPitch: number): number {
    return (row - Math.max(0, row - (this.rowCount - this.halfRows)) / 2) * rowPitch;
  }

  /** From the first byte to the end of the last row. */
  span(rowPitch: number, depthPitch: number): number {
    const lastRowBytes = this.halfRows > 0 ? this.rowBytes / 2 : this.rowBytes;
    return (
      (this.depth - 1) * depthPitch + Math.ceil(this.rowOffset(this.rowCount - 1, rowPitch)) + lastRowBytes
    );
  }
}

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}
