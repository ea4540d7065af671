// `timers/promises`.
const { timers } = require("../native");
const { refuseOptions, refuseRest } = require("../internal/errors");

/** @type {(start: (callback: () => void) => { unref(): unknown }, value: unknown, options: any) => Promise<unknown>} */
const after = (start, value, options) =>
  new Promise(resolve => {
    refuseOptions("timers/promises", options, "signal");
    const timer = start(() => resolve(value));
    if (options?.ref === false) timer.unref();
  });

/** @type {(delay?: number, value?: unknown, options?: object) => Promise<unknown>} */
const setTimeout = (delay, value, options) => after(callback => timers.setTimeout(callback, delay), value, options);

/** @type {(value?: unknown, options?: object) => Promise<unknown>} */
const setImmediate = (value, options) => after(timers.setImmediate, value, options);

module.exports = refuseRest({ setTimeout, setImmediate }, "timers/promises", "setInterval", "scheduler");
