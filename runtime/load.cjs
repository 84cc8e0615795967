'use strict';

// The bundle is a product of the build, which an install that runs no scripts has not done.
try {
  module.exports = require('../dist/bindings.cjs');
} catch (error) {
  if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'MODULE_NOT_FOUND') throw error;
  const root = require('node:path').dirname(__dirname);
  throw new Error(`The bindings have not been built. Run: npx d3d-bindgen build "${root}"`, { cause: error });
}
