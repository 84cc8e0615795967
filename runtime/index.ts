// What every module of the bindings exports besides its own symbols.

export type { Bytes } from './arguments/bytes.js';
export type { CopyOptions, FloatOptions, Region } from './mapping/copy-options.js';
export { type ViewMode, configureViews } from './mapping/shadow.js';
export type {
  Mapping,
  MappingFor,
  Plane,
  PointerlessMapping,
  ReadWriteMapping,
  ReadableMapping,
  WritableMapping,
  WriteOnly,
  WriteOnlyMapping,
} from './mapping/types.js';
export { ComObject, type InterfaceClass, liveObjectCount } from './objects/com-object.js';
export {
  type FormatInfo,
  type PackedSize,
  type TextureSize,
  formatInfo,
  packedSize,
} from './pixels/format-info.js';
export type { PixelFormat } from './pixels/options.js';
export { PreconditionError, type RuleMode, configureRules } from './rules.js';
export { HResultError } from './status.js';
export type { Bool, Filled, Flags, Handle, Int64, Status } from './types.js';
