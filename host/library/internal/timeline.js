// The marks and measures of `performance`.
const { performance } = require("../native");
const { DOMException } = require("./errors");

class PerformanceEntry {
  /** @param {string} name @param {string} entryType @param {number} startTime @param {number} duration @param {unknown} detail */
  constructor(name, entryType, startTime, duration, detail = null) {
    this.name = `${name}`;
    this.entryType = entryType;
    this.startTime = startTime;
    this.duration = duration;
    this.detail = detail;
  }
  toJSON() {
    return { ...this };
  }
}
class PerformanceMark extends PerformanceEntry {}
class PerformanceMeasure extends PerformanceEntry {}

/** @type {PerformanceEntry[]} */
let entries = [];

/** @type {(entry: PerformanceEntry) => PerformanceEntry} */
const record = entry => (entries.push(entry), entry);

/** @type {(name?: string, type?: string) => (entry: PerformanceEntry) => boolean} */
const matching = (name, type) => entry =>
  (name ?? entry.name) === entry.name && (type ?? entry.entryType) === entry.entryType;

/** @type {(name?: string, type?: string) => PerformanceEntry[]} */
const select = (name, type) => entries.filter(matching(name, type)).sort((a, b) => a.startTime - b.startTime);

/** @type {(name: string | undefined, type: string) => void} */
function clear(name, type) {
  entries = entries.filter(entry => !matching(name, type)(entry));
}

/** @param {string | number | undefined} mark */
function timeOf(mark) {
  if (typeof mark !== "string") return mark;
  const entry = entries.findLast(matching(mark, "mark"));
  if (!entry) throw new DOMException(`The "${mark}" performance mark has not been set`, "SyntaxError");
  return entry.startTime;
}

/** `performance` hands these over. */
const timeline = {
  /** @type {(name: string, options?: any) => PerformanceEntry} */
  mark: (name, options) =>
    record(new PerformanceMark(name, "mark", options?.startTime ?? performance.now(), 0, options?.detail)),
  /** @type {(name: string, from?: any, to?: string) => PerformanceEntry} `from` is a mark or options. */
  measure(name, from, to) {
    const {
      start,
      end = to,
      duration,
      detail,
    } = typeof from === "object" && from !== null ? from : /** @type {any} */ ({ start: from });
    const [first, last] = [timeOf(start), timeOf(end)];
    const endTime = last ?? (first !== undefined && duration !== undefined ? first + duration : performance.now());
    const startTime = first ?? (duration === undefined ? 0 : endTime - duration);
    return record(new PerformanceMeasure(name, "measure", startTime, endTime - startTime, detail));
  },
  getEntries: () => select(),
  getEntriesByName: select,
  getEntriesByType: (/** @type {string} */ type) => select(undefined, type),
  clearMarks: (/** @type {string} */ name) => clear(name, "mark"),
  clearMeasures: (/** @type {string} */ name) => clear(name, "measure"),
};

module.exports = { ...timeline, PerformanceEntry, PerformanceMark, PerformanceMeasure };
