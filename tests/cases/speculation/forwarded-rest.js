const { show, surprise } = require("./trials.js");

// Each wrapper is inlined, and its spread or `apply` becomes a plain call.
const list = (...values) => values.map(String).join("|");
const targets = [[(a) => a], [Math.max], [list.bind(null, 0)], [class {}], [7], [undefined], [function () { "use strict"; return this; }]];
surprise((f) => ((...rest) => f(...rest))(1, 2) + "", [list], ...targets);
surprise((f) => { "use strict"; return ((...rest) => f(...rest))(1, 2); }, [list], ...targets);
surprise((f) => ({ f, g(...rest) { return this.f(...rest); } }).g(1)?.constructor.name, [list], ...targets);
surprise((f) => f(...[1, , 3]), [list], ...targets);
surprise((f) => { try { return ((...rest) => f(...rest))(1); } catch (error) { return /not a function/.test(error.message); } }, [list], [7]);
surprise((change) => ((...rest) => (change(rest), Math.min(...rest)))(3, 2), [() => {}],
  [(xs) => xs.push(1)], [(xs) => delete xs[0]], [(xs) => (xs[Symbol.iterator] = function* () { yield -1; })]);
surprise((all) => all.map((f) => (function () { return f.apply(this, arguments); })(1, 2)).join(), [[list, (a, b) => a + b]],
  [[list, (a, b) => a - b]], [[Math.max]], [[Object.assign(() => 0, { apply: (_, given) => given.length })]]);
surprise(function (f, change) { change(arguments); return f.apply(null, arguments); }, [(...all) => all.length, () => {}],
  ...[(it) => (it.length = 1), (it) => (it.length = "3"), (it) => delete it.length, (it) => Object.defineProperty(it, "length", { get: () => 4 })]
    .map((change) => [(...all) => all.length, change]));

const wrapper = (...rest) => list(...rest);
const call = () => wrapper(1, 2) + "";
show("before", call);
const iterate = Array.prototype[Symbol.iterator];
Array.prototype[Symbol.iterator] = function* () { yield "replaced"; };
let last;
for (let turn = 0; turn < 12; turn++) last = call();
Array.prototype[Symbol.iterator] = iterate;
console.log("after:", last);
