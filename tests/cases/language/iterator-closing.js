// An iterator is closed once when its loop or pattern stops early, and never when it has ended or failed.
function counter(name, end = Infinity) {
  let n = 0;
  return {
    [Symbol.iterator]() { return this; },
    next: () => ({ value: n === 1 ? undefined : n, done: n++ >= end }),
    return() { console.log("close", name); return {}; },
  };
}
outer: for (const a of counter("outer", 2)) for (const b of counter("inner")) continue outer;
console.log((function () { for (const a of counter("return")) try { return "value"; } finally { console.log("finally"); } })());
const [a, b] = counter("pattern");
const [c, d, e] = counter("ended", 2);
const [f, ...others] = counter("rest", 3);
try { const [g, h = missing] = counter("default"); } catch (error) { console.log(error.name); }
function* paused() { const [x, y = yield] = counter("yield"); }
const generator = paused();
generator.next();
console.log(generator.return(5).value, a, b, c, d, e, f, others.length);
