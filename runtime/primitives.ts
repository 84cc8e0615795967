// The readers that generated code reaches through its table of types.

export { bytes } from './arguments/bytes.js';
export * from './arguments/scalars.js';
export { interfaceClass } from './objects/interface-type.js';
