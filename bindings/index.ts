import capture from './capture.js';
import common from './common.js';
import compatibility from './compatibility.js';
import d3d10 from './d3d10/index.js';
import d3d11 from './d3d11/index.js';
import d3d12 from './d3d12/index.js';
import dxgi from './dxgi.js';
import effects from './effects.js';
import explanations from './explanations.js';
import headerCorrections from './header-corrections.js';
import pageFaults from './page-faults.js';
import phrases from './phrases.js';
import pipeline from './pipeline.js';

export default [
  common,
  dxgi,
  d3d10,
  d3d11,
  d3d12,
  ...capture,
  effects,
  ...pipeline,
  headerCorrections,
  phrases,
  pageFaults,
  explanations,
  compatibility,
];
