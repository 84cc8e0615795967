// d3d-bindgen/capture: pictures of the desktop and of shared textures, as RGBA.

export type { Cursor, CursorShape } from './cursor.js';
export { DesktopCapture, type DesktopCaptureOptions, type DesktopFrame } from './desktop-capture.js';
export type { ElectronTexture, ElectronTextureInfo, SharedTexture } from './electron.js';
export type { Frame, FrameOptions, Rectangle } from './frame.js';
export type { Monitor } from './monitors.js';
export { type SharedTextureOptions, SharedTextureReader } from './shared-texture-reader.js';
