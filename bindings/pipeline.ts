import commands from './d3d11/pipeline/commands.js';
import objects from './d3d11/pipeline/objects.js';
import samples11 from './d3d11/pipeline/samples.js';
import shaders from './d3d11/pipeline/shaders.js';
import views from './d3d11/pipeline/views.js';
import compute from './d3d12/compute/index.js';
import samples12 from './d3d12/compute/samples.js';
import d3dcompiler from './d3dcompiler.js';
import { debugLayer11, debugLayer12 } from './debug-layer.js';
import sampleSwapChains from './sample-swap-chains.js';
import swapChains from './swap-chains.js';

/** What puts the GPU to work on the resources: shaders, views, state, and swap chains. */
export default [
  d3dcompiler,
  shaders,
  views,
  objects,
  commands,
  compute,
  swapChains,
  debugLayer11,
  debugLayer12,
  samples11,
  samples12,
  sampleSwapChains,
];
