module.exports = require('./build/preset.js').preset;
