const { show, surprise } = require("./trials.js");

const list = (...values) => values.map(String).join("|");
const many = [1, 2, 3, 4, 5, 6, 7, 8];
const shrinking = Object.defineProperty([1, 2, 3], 0, { get() { this.length = 1; return 0; } });
const others = [[list, []], [list, [1, , 3]], [list, many], [list, "ab"], [list, new Set([4])], [list, 5], [0, [1]], [class {}, []]];
surprise((f, xs) => f(...xs) + "", [list, [1, 2]], ...others);
surprise((f, xs) => { "use strict"; return f(...xs); }, [list, [1, 2]], ...others);
surprise((f, xs) => f.apply(null, xs), [list, [1, 2]], ...others, [list, { length: 1, 0: "like" }], [list, null]);
surprise((f) => f(1, 2), [list.bind(null)], [list.bind(null, 0)], [list.bind(null, ...many)],
  [list.bind(null, "a").bind(null, "b")], [Math.max.bind(null, 9)], [class {}.bind()]);
show("a getter shortens the array", () => list(...shrinking));
show("the callee grows the array", () => { const xs = [1, 2]; xs.push(...xs); return list(...xs); });
show("new of a bound class", () => new (class { constructor(a, b) { this.sum = a + b; } }.bind(null, 1))(2).sum);

const iterate = Array.prototype[Symbol.iterator];
const spread = () => list(...many);
show("before", spread);
Array.prototype[Symbol.iterator] = function* () { yield "replaced"; };
const results = [spread(), spread()];
Array.prototype[Symbol.iterator] = iterate;
console.log(results);
