// Turns the texture of an Electron off-screen window's `paint` event into RGBA. docs/electron.md shows the window.

import { type ElectronTexture, type Frame, SharedTextureReader } from 'd3d-bindgen/capture';

const reader = new SharedTextureReader();

export function frameOf(texture: ElectronTexture): Promise<Frame> {
  return reader.read(texture).finally(() => texture.release());
}
