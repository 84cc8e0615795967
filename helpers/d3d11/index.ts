// d3d-bindgen/d3d11: the generated module, with the hand-written methods added to its classes.

import { ID3D11DeviceContext } from '../../generated/ts/d3d11/index.js';
import { addMethods } from '../../runtime/internal.js';
import { contextHelpers } from './context.js';
import type { FloatReads } from './float-reads.js';

export * from '../../generated/ts/d3d11/index.js';
export { WKPDID_D3DDebugObjectName } from './guids.js';

type ContextHelpers = FloatReads & typeof contextHelpers;

declare module '../../generated/ts/d3d11/ID3D11DeviceContext.js' {
  interface ID3D11DeviceContext extends ContextHelpers {}
}

addMethods(ID3D11DeviceContext, contextHelpers);
