// A getter that `arguments[key]` finds is handed an object whose elements are the parameters.
let seen;
const trap = key => Object.defineProperty(Object.prototype, key, {
  get() { seen = this; this[0] = "set"; return "got"; },
  configurable: true,
});
function peek(a, key) { return [a, arguments[key], a].join(); }
function sum(a, b) { let total = a; for (let i = 1; i < 4; i++) total += arguments[i]; return total + a; }
for (let i = 0; i < 30; i++) peek(i, i & 3), sum(1, 2, 3);

const symbol = Symbol();
for (const key of [-1, "name", symbol, 1.5, 3]) {
  trap(key);
  console.log(peek("given", key), sum(1, 2, 3));
  delete Object.prototype[key];
}

// The key itself installs the getter.
console.log(peek("given", { toString: () => (trap("late"), "late") }));
console.log((function (a) { return arguments["late"] + a; })(1), (function (a) { return arguments?.[`late`] + a; })(1));

// The aliases last, in closures and across a `yield`.
const reader = (function (a, b) { (() => arguments[b])(); return () => a + b; })(1, "late");
seen[0] = 2, seen[1] = 3;
const steps = (function* (a, key) { yield arguments[key]; yield a; })(1, "late");
steps.next(), seen[0] = "between";
console.log(reader(), steps.next().value);

// An element that was never given, or has been deleted, stays apart from its parameter.
function twice(a) { const key = "late"; arguments[key]; delete seen[0]; seen[0] = "apart"; arguments[key]; seen[0] = "still"; return a; }
function again(a) { arguments[-1], arguments[String("late")], arguments[-1]; seen[0] = "apart"; return a; }
console.log(twice(1), twice(), again(), again(1));

// Strict code and default values have no aliases, and a repeated name has one.
console.log((function (a, key) { "use strict"; return arguments[key] + a; })(1, "late"));
console.log((function (a, key = 0) { return arguments[key] + a; })(1, "late"));
console.log((function (a, a, key) { return arguments[key] + a; })(1, 2, "late"));
console.log((function (a, key) { a++; return arguments[key] + a; })(1, "late"));
