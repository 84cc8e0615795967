import './values.js';
import './shader.js';
import './colors.js';
import './geometry.js';
import './routes.js';
import './desktop.js';
import './shared-textures.js';
