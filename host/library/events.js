// `events`. The methods work on any object, since `process` and old-style subclasses never run the constructor.
const { inspect, process } = require("./native");
const { coded, outOfRange, refuseRest, requireType } = require("./internal/errors");

/** @typedef {Function & { listener?: Function }} Listener A wrapper from `once` has the `listener` that it wraps. */
/** @typedef {string | symbol} Name */

/** @type {(emitter: any, name: Name) => Listener[]} */
function listenersOf(emitter, name) {
  const found = emitter._events?.[name];
  return found === undefined ? [] : typeof found === "function" ? [found] : found;
}

/**
 * A list only ever grows at its end, or is replaced, so `emit` needs no copy. As in node, one listener is kept without a list.
 * @type {(emitter: any, name: Name, listeners: Listener[]) => void}
 */
function store(emitter, name, listeners) {
  const events = (emitter._events ??= Object.create(null));
  emitter._eventsCount = (emitter._eventsCount ?? 0) + Number(listeners.length > 0) - Number(name in events);
  if (listeners.length > 0) events[name] = listeners.length > 1 ? listeners : listeners[0];
  else delete events[name];
}

/** @type {(emitter: any, name: Name, listener: Listener, isFirst: boolean) => any} */
function add(emitter, name, listener, isFirst) {
  requireType("listener", listener, "function");
  if (emitter._events?.newListener) emitter.emit("newListener", name, listener.listener ?? listener);
  const [others, most] = [listenersOf(emitter, name), emitter._maxListeners ?? EventEmitter.defaultMaxListeners];
  const count = others.length + 1;
  if (!isFirst) others.push(listener);
  store(emitter, name, isFirst ? [listener, ...others] : others);
  if (most > 0 && count === most + 1) {
    const added = `${count} ${String(name)} listeners added to ${inspect(emitter, { depth: -1 })}`;
    const advice = `MaxListeners is ${most}. Use emitter.setMaxListeners() to increase limit`;
    process.emitWarning(
      `Possible EventEmitter memory leak detected. ${added}. ${advice}`,
      "MaxListenersExceededWarning",
    );
  }
  return emitter;
}

/** @type {(emitter: any, name: Name, listener: Listener) => Listener} */
function onlyOnce(emitter, name, listener) {
  requireType("listener", listener, "function");
  let hasFired = false;
  /** @param {unknown[]} values */
  const wrapper = (...values) => {
    if (hasFired) return;
    hasFired = true;
    emitter.removeListener(name, wrapper);
    return listener.apply(emitter, values);
  };
  return Object.assign(wrapper, { listener });
}

/** @type {any} It is a plain function, so that `EventEmitter.call(this)` works. */
const EventEmitter = /** @this {any} @param {any} [options] */ function EventEmitter(options) {
  if (this._events === undefined || this._events === Object.getPrototypeOf(this)._events) {
    this._events = Object.create(null);
    this._eventsCount = 0;
  }
  this._maxListeners ||= undefined;
  if (options?.captureRejections) Object.defineProperty(this, CAPTURES, { value: true });
};

const CAPTURES = Symbol("captures rejections");
const errorMonitor = Symbol("events.errorMonitor");

/** @type {ThisType<any> & Record<string, (name: Name, listener: any, ...more: unknown[]) => unknown>} */
const methods = {
  addListener(name, listener) {
    return add(this, name, listener, false);
  },
  prependListener(name, listener) {
    return add(this, name, listener, true);
  },
  once(name, listener) {
    return this.on(name, onlyOnce(this, name, listener));
  },
  prependOnceListener(name, listener) {
    return this.prependListener(name, onlyOnce(this, name, listener));
  },

  removeListener(name, listener) {
    requireType("listener", listener, "function");
    const all = listenersOf(this, name);
    const index = all.findLastIndex(each => each === listener || each.listener === listener);
    if (index < 0) return this;
    store(this, name, all.toSpliced(index, 1));
    if (this._events.removeListener) this.emit("removeListener", name, all[index].listener ?? all[index]);
    return this;
  },

  removeAllListeners(name) {
    const isLast = (/** @type {Name} */ each) => Number(each === "removeListener");
    const names =
      name === undefined
        ? this.eventNames().sort((/** @type {Name} */ a, /** @type {Name} */ b) => isLast(a) - isLast(b))
        : [name];
    for (const each of names)
      listenersOf(this, each)
        .toReversed()
        .forEach(listener => this.removeListener(each, listener));
    return this;
  },

  emit(name, ...values) {
    if (name === "error" && this._events?.[errorMonitor]) this.emit(errorMonitor, ...values);
    const listeners = listenersOf(this, name);
    if (name === "error" && listeners.length === 0) {
      if (values[0] instanceof Error) throw values[0];
      throw Object.assign(coded(Error, "ERR_UNHANDLED_ERROR", `Unhandled error. (${inspect(values[0])})`), {
        context: values[0],
      });
    }
    for (let index = 0, count = listeners.length; index < count; index++) {
      const result = listeners[index].apply(this, values);
      if (this[CAPTURES] && name !== "error")
        result?.then?.(undefined, (/** @type {unknown} */ error) => process.nextTick(() => this.emit("error", error)));
    }
    return listeners.length > 0;
  },

  listeners(name) {
    return listenersOf(this, name).map(each => each.listener ?? each);
  },
  rawListeners(name) {
    return [...listenersOf(this, name)];
  },
  listenerCount(name, listener) {
    return listenersOf(this, name).filter(each => !listener || each === listener || each.listener === listener).length;
  },
  eventNames() {
    return Reflect.ownKeys(this._events ?? {});
  },
  getMaxListeners() {
    return this._maxListeners ?? EventEmitter.defaultMaxListeners;
  },

  setMaxListeners(/** @type {any} */ count) {
    requireType("setMaxListeners", count, "number");
    if (!(count >= 0)) throw outOfRange("setMaxListeners", ">= 0", count);
    this._maxListeners = count;
    return this;
  },
};
Object.assign(EventEmitter.prototype, methods, { on: methods.addListener, off: methods.removeListener });

/** @type {(emitter: any, name: Name) => Promise<unknown[]>} */
const once = (emitter, name) =>
  new Promise((resolve, reject) => {
    /** @param {unknown} error */
    const fail = error => (emitter.removeListener(name, succeed), reject(error));
    /** @param {unknown[]} values */
    const succeed = (...values) => (emitter.removeListener("error", fail), resolve(values));
    emitter.once(name, succeed);
    if (name !== "error") emitter.once("error", fail);
  });

/**
 * An async iterator of the events from now on, until one of the events in `close`.
 * @type {(emitter: any, name: Name, options?: { close?: Name[] }, pick?: (values: any[]) => unknown) => AsyncIterableIterator<any>}
 */
function on(emitter, name, { close = [] } = {}, pick = (/** @type {unknown[]} */ values) => values) {
  /** @type {(IteratorResult<unknown> | Promise<never> | undefined)[]} */
  let results = [];
  /** @type {((result: IteratorResult<unknown> | Promise<never>) => void)[]} */
  const waiting = [];
  let [taken, isDone] = [0, false];
  const done = () => ({ value: undefined, done: true });
  /** @param {IteratorResult<unknown> | Promise<never>} result */
  const give = result => (waiting.length > 0 ? waiting.shift()?.(result) : results.push(result));
  const end = () => {
    isDone = true;
    for (const [event, listener] of listeners) emitter.removeListener(event, listener);
    for (const resolve of waiting.splice(0)) resolve(done());
  };
  /** @param {unknown} error */
  const fail = error => {
    const rejected = Promise.reject(error);
    rejected.catch(() => {});
    give(rejected);
    end();
  };
  /** @type {Map<Name, Function>} */
  const listeners = new Map(close.map(event => [event, end]));
  listeners
    .set("error", fail)
    .set(name, (/** @type {unknown[]} */ ...values) => give({ value: pick(values), done: false }));
  for (const [event, listener] of listeners) emitter.on(event, listener);
  return {
    next() {
      if (taken === results.length)
        return isDone ? Promise.resolve(done()) : new Promise(resolve => waiting.push(resolve));
      const result = results[taken++];
      if (taken === results.length) [results, taken] = [[], 0];
      return Promise.resolve(result ?? done());
    },
    return: () => (end(), Promise.resolve(done())),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

module.exports = EventEmitter;
Object.assign(EventEmitter, {
  EventEmitter,
  defaultMaxListeners: 10,
  errorMonitor,
  once,
  on,
  /** @type {(emitter: any, name: Name) => Function[]} */
  getEventListeners: (emitter, name) => emitter.listeners(name),
  /** @type {(emitter: any, name: Name) => number} */
  listenerCount: (emitter, name) => emitter.listenerCount(name),
  /** @type {(emitter: any) => number} */
  getMaxListeners: emitter => emitter.getMaxListeners(),
  /** @type {(count: number, ...emitters: any[]) => void} */
  setMaxListeners(count, ...emitters) {
    if (emitters.length === 0) EventEmitter.defaultMaxListeners = count;
    for (const emitter of emitters) emitter.setMaxListeners(count);
  },
});
refuseRest(EventEmitter, "events", "addAbortListener EventEmitterAsyncResource");
