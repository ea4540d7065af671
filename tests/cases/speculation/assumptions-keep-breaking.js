// A function whose assumptions keep breaking is compiled without them, and still sees every change.
class Base { value() { return 0; } get size() { return 0; } set size(it) { this.last = it; } }
class Derived extends Base {}
const object = new Derived();
globalThis.offset = 0;
function work() {
  let sum = 0;
  for (let i = 0; i < 20; i++) {
    object.size = i;
    sum += object.value() + object.size + object.last + offset + (object instanceof Base) + Math.abs(-1);
    sum += new Derived().value() + [1, 2].length + "ab".length;
  }
  return sum;
}
let total = 0;
for (let round = 0; round < 60; round++) {
  delete Base.prototype.value;
  Base.prototype.value = () => round;
  delete globalThis.offset;
  globalThis.offset = round % 7;
  if (round % 2) Derived.prototype.value = () => -1;
  else delete Derived.prototype.value;
  total += work();
}
console.log(total);
