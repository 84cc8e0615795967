'use strict';

/**
 * What to throw when an entry point cannot load its bundle, which an install that runs no scripts has not made.
 * @param {NodeJS.ErrnoException} error
 */
module.exports = (error) => {
  if (error.code !== 'MODULE_NOT_FOUND') return error;
  const root = require('node:path').dirname(__dirname);
  return new Error(`The bindings have not been built. Run: npx d3d-bindgen build "${root}"`, {
    cause: error,
  });
};
