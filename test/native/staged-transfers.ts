// The helpers that copy through staging resources, and their waits.

import './staging-d3d11.js';
import './staging-d3d12.js';
import './waiting-threads.js';
import './waits.js';
