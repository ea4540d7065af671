const { show, surprise } = require("./trials.js");

surprise((n) => parseInt(n), [12], [1.9], ["0x1f"], [1e21], [-0], [null]);
const { proxy, revoke } = Proxy.revocable([], {});
revoke();
surprise((value) => Array.isArray(value), [[]], [{ length: 0 }], [new Proxy([], {})], [proxy], [7]);
class List extends Array {}
surprise((Make) => new Make().constructor.name, [Array], [List], [Object], [() => []]);

const all = () => `${parseInt(7)} ${Array.isArray(0)} ${Math.random() < 1} ${new Array().length}`;
show("before", all);
for (const [owner, name, replacement] of [
  [globalThis, "parseInt", () => "parsed"],
  [Array, "isArray", () => "maybe"],
  [Math, "random", () => 4],
  [globalThis, "Array", Object.assign(function () { this.length = 9; }, { isArray: Array.isArray })],
]) {
  const original = owner[name];
  owner[name] = replacement;
  show(`${name} replaced`, all);
  owner[name] = original;
}

surprise((a, b, c) => [Math.min(a, b, c), Math.max(a, b, c, 0)], [3, 1, 2],
  [0, -0, 1], [-0, -0, -1], [1, 2, NaN], [0.5, 7, 2], [1, "0", 2], [1, 2]);
surprise((a, b, c) => Math.min(a, b, c), [0.5, 1.5, 0], [0.5, 0.25, 1], [2, 1, -0]);
