// The order of timers, immediates and files, and what a timer can do.
const log = text => () => console.log(text), sleep = time => new Promise(resolve => setTimeout(resolve, time));
(async () => {
  await sleep(1);
  await new Promise(resolve => {
    setTimeout(() => resolve(console.log("timeout")));
    setImmediate((a, b) => { console.log("immediate", a, b); process.nextTick(log("its tick")); }, 1, 2);
    setImmediate(log("second immediate"));
    clearImmediate(setImmediate(log("never")));
  });
  await new Promise(resolve => {
    let ticks = 0;
    const interval = setInterval(() => {
      console.log("interval", ++ticks);
      if (ticks === 1) setTimeout(log("set inside it"), 20);
      else resolve(clearInterval(interval));
    }, 20);
  });
  clearTimeout(`${+setTimeout(log("never"), 1)}`);
  clearTimeout(+setTimeout(log("never"), 1));
  await new Promise(resolve => {
    let runs = 0;
    const timer = setTimeout(() => (++runs < 3 ? timer.refresh() : resolve(console.log("refreshed", runs))), 1);
  });
  setTimeout(log("never"), 1).close().refresh();
  console.log(await require("timers/promises").setTimeout(5, "slept"), setTimeout(log("never"), 1e7).unref().hasRef());
})();
