// How many jobs each way of waiting takes, against a clock that ticks once for each job.
let now = 0;
(async () => { while (now < 12) { await null; now++; } })();
const note = (label) => (value) => console.log(now, label, value);

const settled = Promise.resolve("promise");
const thenable = { then: (resolve) => resolve("thenable") };
for (const value of ["primitive", settled, thenable]) {
  (async () => note("await")(await value))();
  (async () => value)().then(note("return"));
  (async function* () { yield value; })().next().then(note("yield"));
  (async function* () {})().return(value).then(note("return()"));
  (async () => { for await (const item of [value]) note("for await")(item); })();
}
settled.finally(() => {}).then(note("finally"));
Promise.all([1, settled, thenable]).then(note("all"));
Promise.allSettled([Promise.reject(1), 2]).then(note("allSettled"));
Promise.any([Promise.reject(1), Promise.reject(2)]).catch((error) => note("any")(error.errors));
Promise.race([thenable, settled]).then(note("race"));

const queued = (async function* () { try { yield* [1, 2]; } finally { yield "cleanup"; } })();
for (const method of ["next", "return", "next", "throw", "next"]) queued[method]("sent").then(note(method), note("rejected"));
