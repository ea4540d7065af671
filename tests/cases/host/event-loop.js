// Ticks, then microtasks, then timers, with all that each timer leaves run before the next.
setTimeout(() => {
  let beats = 0;
  const interval = setInterval(() => {
    console.log("beat", ++beats);
    if (beats === 3) clearInterval(interval);
  }, 2);
}, 20);
setTimeout((a, b) => {
  console.log("timer", a, b);
  Promise.resolve().then(() => console.log("its job"));
  process.nextTick(() => console.log("its tick"));
}, 0, "with", "arguments");
setTimeout(() => console.log("second timer"), "not a number");
clearTimeout(setTimeout(() => console.log("cleared"), 1));
clearTimeout(Number(setTimeout(() => console.log("cleared by number"), 1)));
clearTimeout(undefined);
setInterval(() => console.log("nothing waits for this"), 1e6).unref();

queueMicrotask(() => {
  console.log("job");
  process.nextTick(() => console.log("tick from a job"));
});
Promise.resolve().then(() => console.log("second job"));
process.nextTick(console.log, "tick");

const handledInTime = Promise.reject(new Error("handled"));
queueMicrotask(() => handledInTime.catch((error) => console.log(error.message)));

for (const schedule of [setTimeout, setInterval, queueMicrotask, process.nextTick]) {
  try {
    schedule("code");
  } catch (error) {
    console.log(error.name);
  }
}
console.log("top level");
