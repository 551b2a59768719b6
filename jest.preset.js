const { testEnvironment, testRunner, transform } = require('./build/preset.js').preset;

module.exports = { testEnvironment, testRunner, transform };
