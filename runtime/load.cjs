'use strict';

// All of the bindings that a bundler sees is an entry point and this file. The rest has to stay beside the addon, and
// is loaded from the installed package.

/**
 * @param {() => NodeJS.Require} makeRequire
 * @returns {string}
 */
function findPackageFromBundle(makeRequire) {
  const { name } = require('../package.json');
  try {
    const requireFromBundle = makeRequire();
    return requireFromBundle('node:path').dirname(requireFromBundle.resolve(`${name}/package.json`));
  } catch (cause) {
    const pattern = `/^${name.replace(/[./]/g, '\\$&')}\\//`;
    throw new Error(
      `${name} has a native addon and cannot be bundled. Ship it in node_modules, and mark it as external:\n` +
        `  esbuild: --external:${name}\n` +
        `  Vite:    build: { rollupOptions: { external: [${pattern}] } }\n` +
        `  webpack: externals: [${pattern}], externalsType: 'commonjs'`,
      { cause },
    );
  }
}

/**
 * Loads some compiled entry points, and gives the exports of the last.
 * @param {string[]} entries
 * @param {() => NodeJS.Require} makeRequire An ES module passes its own, since its bundle may have no `require`.
 * @returns {object}
 */
module.exports = (entries, makeRequire = () => require('node:module').createRequire(__filename)) => {
  // A bundler's `module` is no file.
  const isBundled = !('filename' in module);
  const root = isBundled ? findPackageFromBundle(makeRequire) : makeRequire()('node:path').dirname(__dirname);
  try {
    return entries.map((entry) => makeRequire()(`${root}/dist/${entry}.cjs`)).at(-1);
  } catch (cause) {
    // An install that runs no scripts has not built the package.
    if (/** @type {NodeJS.ErrnoException} */ (cause).code !== 'MODULE_NOT_FOUND') throw cause;
    throw new Error(`The bindings have not been built. Run: npx d3d-bindgen build "${root}"`, { cause });
  }
};
