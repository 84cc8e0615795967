// A Direct3D 12 device for tables, with constants by their short names.

import * as d from 'd3d-bindgen/d3d12';
import { needs } from '../driver.js';
import { Gpu12, proxy } from '../support.js';
import { format } from './devices.js';
import { verdicts, words } from './table.js';

export const flags = (prefix, names = '') =>
  words(names).reduce((bits, name) => bits | d[`D3D12_${prefix}_${name}`], 0);

const HEAPS = { DEFAULT: { Type: 1 }, UPLOAD: { Type: 2 }, READBACK: { Type: 3 }, GPU_UPLOAD: { Type: 5 } };
const FIXED_STATES = { UPLOAD: 'GENERIC_READ', READBACK: 'COPY_DEST' };

export function describe({ dimension = 'TEXTURE2D', format: name, allow, samples = 1, ...more }) {
  const isBuffer = dimension === 'BUFFER';
  return {
    Dimension: flags('RESOURCE_DIMENSION', dimension),
    Width: isBuffer ? 8192 : 8,
    Height: isBuffer || dimension === 'TEXTURE1D' ? 1 : 8,
    DepthOrArraySize: dimension === 'TEXTURE3D' ? 4 : 1,
    MipLevels: 1,
    Format: format(name ?? (isBuffer ? 'UNKNOWN' : 'R8G8B8A8_UNORM')),
    SampleDesc: { Count: samples },
    Layout: flags('TEXTURE_LAYOUT', isBuffer ? 'ROW_MAJOR' : 'UNKNOWN'),
    Flags: flags('RESOURCE_FLAG_ALLOW', allow),
    ...more,
  };
}

class Gpu extends Gpu12 {
  /** `heap` is the name of a type, or properties. */
  create({ heap = 'DEFAULT', state = FIXED_STATES[heap], clear = null, ...fields } = {}) {
    const [properties, states] = [HEAPS[heap] ?? heap, flags('RESOURCE_STATE', state)];
    return this.device.CreateCommittedResource(
      properties,
      0,
      describe(fields),
      states,
      clear,
      d.ID3D12Resource,
    );
  }

  /** A call that records a command and has the GPU carry it out. */
  running(method, ...args) {
    return () => {
      this.submit((list) => list[method](...args));
      this.finish();
    };
  }
}

/** A device is slow to make, and remembers its first answers. */
const gpus = new Map();

/** With `capable`, the device says so of every optional feature, whatever the driver would say. */
export function verdicts12(subject, evidence, rows, { capable } = {}) {
  const withDevice = (table) => {
    if (!gpus.has(capable)) gpus.set(capable, new Gpu({ intercept: false }));
    const gpu = gpus.get(capable);
    if (capable !== undefined) proxy[capable ? 'affirmOptions' : 'denyOptions'](gpu.device.address);
    rows(table, gpu);
  };
  verdicts(`Direct3D 12 ${subject}`, evidence, withDevice, needs('d3d12'));
}
