// Loaded into each Jest that the tests start. When a test waits for something that can never come,
// only its time limit keeps the process alive. This makes it time out then, not minutes later.
const { PATIENCE } = require('./patience');

const { setTimeout, clearTimeout, setInterval } = globalThis;
const limits = new Map();

globalThis.setTimeout = Object.defineProperties((callback, delay, ...args) => {
  const timer = setTimeout(callback, delay, ...args);
  if (delay === PATIENCE) limits.set(timer.unref(), () => callback(...args));
  return timer;
}, Object.getOwnPropertyDescriptors(setTimeout));

globalThis.clearTimeout = (timer) => {
  limits.delete(timer);
  clearTimeout(timer);
};

// Jest's default reporter redraws its status line every second.
globalThis.setInterval = (callback, delay, ...args) => {
  const timer = setInterval(callback, delay, ...args);
  return delay === 1000 ? timer.unref() : timer;
};

process.on('beforeExit', () => {
  for (const [timer, expire] of limits) {
    globalThis.clearTimeout(timer);
    setImmediate(expire);
  }
});
