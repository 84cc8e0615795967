// The way of a call from its arguments to the driver.

import './calls/spy.js';
import './calls/crossing.js';
import './calls/effects.js';
import './calls/foreign.js';
import './calls/views.js';
