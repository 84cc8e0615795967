// What generated code calls.

export * from './addon.js';
export * from './arguments/bytes.js';
export * from './arguments/enums.js';
export * from './arguments/reader.js';
export * from './arguments/structs.js';
export * from './layout/formats.js';
export * from './layout/geometry.js';
export * from './layout/shape.js';
export * from './mapping/copy-options.js';
export * from './mapping/copy-plan.js';
export * from './mapping/last-write.js';
export * from './mapping/mapped-memory.js';
export { lastStatus } from './mapping/request.js';
export * from './mapping/targets.js';
export * from './mapping/tracking.js';
export type * from './mapping/types.js';
export * from './objects/com-object.js';
export * from './objects/facts.js';
export * from './objects/interface-type.js';
export * from './objects/reference.js';
export * from './rules.js';
export * from './status.js';
export type * from './types.js';
