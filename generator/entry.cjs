'use strict';

// The generator is an ES module, which Node can require from version 20.19 on.
module.exports = require('../dist/generator/index.js');
