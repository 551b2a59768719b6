// environment.js
const { withResolveWith } = require('jest-environment-resolve-with');

module.exports = withResolveWith(require('jest-fixed-jsdom'));
