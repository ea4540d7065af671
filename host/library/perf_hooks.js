// `perf_hooks`.
const { performance } = require("./native");
const { refuseRest } = require("./internal/errors");
const { PerformanceEntry, PerformanceMark, PerformanceMeasure } = require("./internal/timeline");

const missing =
  "Performance PerformanceObserver PerformanceObserverEntryList PerformanceResourceTiming createHistogram monitorEventLoopDelay";
module.exports = refuseRest(
  { performance, PerformanceEntry, PerformanceMark, PerformanceMeasure },
  "perf_hooks",
  missing,
  "constants",
);
