// A module runs inside a job, so at its top level a promise comes before a tick, and an immediate before a timer.
process.nextTick(() => console.log("tick"));
Promise.resolve().then(() => console.log("job"));
setImmediate(() => console.log("immediate"));
setTimeout(() => console.log("timeout"), 50);
