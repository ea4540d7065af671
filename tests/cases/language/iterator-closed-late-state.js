// A `return` that iterators gain late is called just when the standard says, on an iterator that is where the loop was.
const prototypes = [[], ""].map(it => Object.getPrototypeOf(it[Symbol.iterator]()));
const log = [];
function arm() {
  for (const prototype of prototypes) prototype.return = function () { log.push("closed at " + this.next().value); return {}; };
}
function find(values, wanted, act) {
  for (const value of values) if (value === wanted) return act();
}
function pair(values, act) {
  const [a, b = act()] = values;
  return b;
}
for (let i = 0; i < 40; i++) find([1, 2, 3], 2, () => {}), find("abc", "a", () => {}), pair([1, undefined, 3], () => {});

// Only the first loop to see a `return` began without an iterator, so they all begin before it comes.
const waiting = [];
function start(name, body) {
  const run = body();
  run.next();
  waiting.push({ name, run });
}
const thrower = Object.defineProperty([1, 2, 3], 1, { get() { throw new Error("getter"); } });
start("break", function* () { for (const x of [1, 2, 3]) if (x === 2) { yield; break; } });
start("throw", function* () { for (const x of [1, 2, 3]) { yield; throw new Error("body"); } });
start("last turn", function* () { for (const x of [1]) { yield; return; } });
start("ran out", function* () { for (const x of [1, 2]) if (x === 1) yield; });
start("continue", function* () { for (const x of [1, 2]) { if (x === 1) yield; continue; } });
start("step throws", function* () { for (const x of thrower) yield; });
start("nested", function* () { outer: for (const x of [1, 2]) for (const y of [3, 4]) { yield; break outer; } });
start("string", function* () { for (const x of "abc") { yield; break; } });
start("typed", function* () { for (const x of new Int8Array([7, 8])) { yield; break; } });
start("frozen", function* () { for (const x of Object.freeze([5, 6])) { yield; break; } });
start("pattern", function* () { const [a = yield, b] = [undefined, 2, 3]; });
start("exact pattern", function* () { const [a = yield] = [undefined]; });
start("short pattern", function* () { const short = []; const [a = (short.push(1, 2), yield)] = short; });
start("rest", function* () { const [a = yield, ...rest] = [undefined, 2]; });
start("default throws", function* () { const [a = (yield, null.x)] = [undefined, 2]; });
start("target throws", function* () { let a; [a, (yield, null.x).y] = [1, 2]; });
start("rest's target throws", function* () { let a; [a, ...(yield, null.x).y] = [1, 2]; });

function attempt(name, act) {
  try { act(); } catch (error) { log.push(error.name); }
  console.log(name + ":", log.splice(0).join(", "));
}
attempt("all at once", () => find("abc", "a", () => find([1, 2, 3], 2, () => pair([1, undefined, 4], () => {
  Object.groupBy ? Object.groupBy([8, 9], () => { arm(); null.x; }) : Array.from([8, 9], () => { arm(); null.x; });
}))));
waiting.forEach(({ name, run }) => attempt(name, () => run.next()));
prototypes.forEach(prototype => delete prototype.return);
