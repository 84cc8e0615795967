// The GPU at work on resources: shaders, state, swap chains and Direct3D 12 compute.

import './pipeline/compiler.js';
import './pipeline/drawing.js';
import './pipeline/objects.js';
import './pipeline/swap-chains.js';
import './pipeline/addresses.js';
import './pipeline/root-arguments.js';
import './pipeline/examples.js';
