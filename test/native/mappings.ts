// The mapping suite.
// Runs: plain, in copy mode

import './mapping-d3d10.js';
import './mapping-d3d11.js';
import './mapping-d3d12.js';
import './mapping-dxgi.js';
import './copy-options.js';
import './everyday.js';
