// Direct3D 10 and 11 behind one face, with constants by their short names.

import * as d3d10 from 'd3d-bindgen/d3d10';
import * as d3d11 from 'd3d-bindgen/d3d11';
import { createDevice10 } from '../support.js';
import { words } from './table.js';

function constant(module, name) {
  if (module[name] === undefined) throw new Error(`There is no ${name}`);
  return module[name];
}

export const format = (name) => constant(d3d11, `DXGI_FORMAT_${name}`);
export const KINDS = ['Buffer', 'Texture1D', 'Texture2D', 'Texture3D'];
export const TEXTURES = KINDS.slice(1);
export const BYTES = new Uint8Array(1 << 16);
export const STAGING = { usage: 'STAGING', cpu: 'READ WRITE' };
export const DYNAMIC = { usage: 'DYNAMIC', cpu: 'WRITE', bind: 'SHADER_RESOURCE' };
export const IMMUTABLE = { usage: 'IMMUTABLE', bind: 'SHADER_RESOURCE' };

class Device {
  /** `level` is a feature level as a number, such as 10.1. */
  constructor(api, level, device, context) {
    Object.assign(this, { api, level, device, context, name: `${api} at ${level}` });
  }

  flags(prefix, names = '') {
    const module = this.api === 'D3D10' ? d3d10 : d3d11;
    return words(names).reduce((bits, name) => bits | constant(module, `${this.api}_${prefix}_${name}`), 0);
  }

  /** A resource of 4 texels each way, or of 64 bytes, unless `more` has other fields of its description. */
  create(
    kind,
    { usage = 'DEFAULT', bind, cpu, misc, format: name = 'R8G8B8A8_UNORM', samples = 1, data, ...more } = {},
  ) {
    const texture = { Width: 4, MipLevels: 1, Format: format(name) };
    const size = {
      Buffer: { ByteWidth: 64 },
      Texture1D: { ...texture, ArraySize: 1 },
      Texture2D: { ...texture, Height: 4, ArraySize: 1, SampleDesc: { Count: samples } },
      Texture3D: { ...texture, Height: 4, Depth: 4 },
    }[kind];
    const desc = {
      ...size,
      Usage: this.flags('USAGE', usage),
      BindFlags: this.flags('BIND', bind),
      CPUAccessFlags: this.flags('CPU_ACCESS', cpu),
      MiscFlags: this.flags('RESOURCE_MISC', misc),
      ...more,
    };
    const blank = usage === 'IMMUTABLE' ? { pSysMem: BYTES, SysMemPitch: 256, SysMemSlicePitch: 1024 } : null;
    return this.device[`Create${kind}`](desc, data === undefined ? blank : data);
  }

  map(kind, resource, type, flags = 0, subresource = 0) {
    const mapType = this.flags('MAP', type);
    if (this.api === 'D3D11') return this.context.Map(resource, subresource, mapType, flags);
    return kind === 'Buffer' ? resource.Map(mapType, flags) : resource.Map(subresource, mapType, flags);
  }
}

const devices = new Map();

/** The one device of Direct3D 11 at a feature level. */
export function device11(level = 11) {
  if (!devices.has(level)) {
    const levels = [constant(d3d11, `D3D_FEATURE_LEVEL_${level.toFixed(1).replace('.', '_')}`)];
    const made = d3d11.D3D11CreateDevice(
      null,
      d3d11.D3D_DRIVER_TYPE_HARDWARE,
      null,
      0,
      levels,
      d3d11.D3D11_SDK_VERSION,
    );
    devices.set(level, new Device('D3D11', level, made.device, made.immediateContext));
  }
  return devices.get(level);
}

export function device10() {
  if (!devices.has('D3D10')) {
    const device = createDevice10();
    devices.set('D3D10', new Device('D3D10', 10, device, device));
  }
  return devices.get('D3D10');
}

export const bothApis = () => [device10(), device11()];
