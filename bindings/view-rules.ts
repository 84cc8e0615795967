import * as d from 'd3d-bindgen';

type Shape = d.Term<'Shape'>;

/** The fields that the members of a view's description name a part of a texture with. */
interface Part {
  mip?: d.Operand;
  mips?: d.Operand;
  slice?: d.Operand;
  slices?: d.Operand;
}

/** One value of ViewDimension, the dimension of the resources that it is for, and whether its range exists. */
export type ViewCase = [viewDimension: d.ConstantName, dimension: number, exists: d.Operand];

export const partExists = (shape: Shape, { mip = 0, mips = 1, slice = 0, slices = 1 }: Part): d.Operand =>
  d.slicesExist(shape, mip, mips, slice, slices);

/** Of two names for one field, only the one that the caller used has a value. */
export const either = (first: d.Operand, second: d.Operand): d.Operand =>
  d.choose(d.lessThan(0, first), first, d.choose(d.lessThan(0, second), second, 0));

export function bufferPartExists(
  shape: Shape,
  format: d.Operand,
  view: d.Term<'D3D10_BUFFER_SRV' | 'D3D11_BUFFER_RTV'>,
): d.Operand {
  const first = either(view.FirstElement, view.ElementOffset);
  return d.elementsExist(shape, format, first, either(view.NumElements, view.ElementWidth));
}

/** The formats that show one half of a depth-stencil texture are typeless only in the other half. */
export function viewTyped(
  shape: Shape,
  desc: d.Operand & { Format: d.Operand },
  evidence: string,
): d.RuleBody {
  const format = d.choose(
    d.or(d.isNull(desc), d.is(desc.Format, 'DXGI_FORMAT_UNKNOWN')),
    shape.format,
    desc.Format,
  );
  return {
    require: d.choose(
      d.hasStencil(format),
      d.not(d.is(format, 'DXGI_FORMAT_R24G8_TYPELESS', 'DXGI_FORMAT_R32G8X24_TYPELESS')),
      d.not(d.isTypelessFormat(format)),
    ),
    summary: 'a view needs a typed format, its own or that of its resource',
    remedy: 'Set pDesc.Format to a format of the family of the resource, such as its UNORM or FLOAT one.',
    // Windows refuses such a view. DXVK makes it, and dies when it is cleared.
    guardsMemory: true,
    evidence,
  };
}

/** Windows refuses a view that reaches beyond its resource. DXVK makes it, and draws through it. */
export function viewInside(
  shape: Shape,
  desc: d.Operand & { ViewDimension: d.Operand },
  cases: ViewCase[],
  evidence: string,
): d.RuleBody {
  return {
    when: d.not(d.isNull(desc)),
    require: cases.reduceRight<d.Operand>(
      (otherwise, [viewDimension, dimension, exists]) =>
        d.choose(
          d.is(desc.ViewDimension, viewDimension),
          d.and(d.is(shape.dimension, dimension), exists),
          otherwise,
        ),
      true,
    ),
    summary:
      'a view needs the dimension of its resource, and at least one of its mips and slices, or elements, and none beyond',
    remedy: 'Correct the range, or pass null for pDesc to view all of a texture.',
    guardsMemory: true,
    evidence,
  };
}
