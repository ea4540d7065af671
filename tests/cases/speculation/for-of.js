const { show, surprise } = require("./trials.js");

const own = Object.assign([1, 2], { *[Symbol.iterator]() { yield "own"; } });
surprise((xs) => { let s = ""; for (const x of xs) s += x; return s; }, [[1, 2]],
  [own], [new Set([3])], ["text"], [7]);
surprise((n) => { const xs = [1]; for (const x of xs) if (x < n) xs.push(x + 1); return xs.length; },
  [1], [9]);

function join() { let s = ""; for (const x of [1, 2, 3]) s += x; return s; }
function first() { for (const x of [1, 2, 3]) return x; }
show("before", join);
show("leaving early", first);

const iterators = Object.getPrototypeOf([].values());
const { next } = iterators;
let closings = 0;
iterators.return = () => (closings++, {});
console.log("with a return method:", first(), closings);
delete iterators.return;

iterators.next = () => ({ done: true });
const skipped = join();
iterators.next = next;
console.log("next replaced:", JSON.stringify(skipped));

const { values } = Array.prototype;
Array.prototype[Symbol.iterator] = function* () { yield "patched"; };
const patched = join();
Array.prototype[Symbol.iterator] = values;
console.log("iterator replaced:", patched);
