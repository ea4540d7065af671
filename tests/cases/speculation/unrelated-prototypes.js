// After some prototype has got elements, compiled code still tells its heirs from all other objects.
function read(a, i) { return a[i]; }
function write(a, i) { a[i] = i; return Object.hasOwn(a, i); }
function push(a) { a.push(1); return Object.hasOwn(a, a.length - 1); }
function total(a) { let sum = 0; for (const x of a) sum += x ?? 0; return sum + a.map(x => x).length + ("ab"[2] ?? ""); }
class List extends Array {}
function Old() {}
Old.prototype = [];
const base = {}, heir = Object.create(base), list = new List(2), adopted = [, ,];
function round(name) {
  let last;
  for (let i = 0; i < 25; i++) {
    last = [read([, 1], 0), read({}, 2), write([], 2), write({}, 700), push([0, 0]), push(new List(2)), total([1, , , 2])];
    last.length = 7;
  }
  console.log(name, last.join(), read(heir, 2), write(Object.create(base), 2), read(list, 1), read(new Old(), 0), read(adopted, 1));
}
const trap = { get: () => "got", set() {}, configurable: true };
round("at first");
Object.create([1, 2, 3]);
round("an array as a prototype");
Object.defineProperty(base, 2, trap);
round("a plain prototype");
Old.prototype.push("old");
Object.setPrototypeOf(adopted, { 1: "adopted", 900: 0 });
round("old style");
List.prototype[1] = "listed";
Object.defineProperty(List.prototype, 2, trap);
round("a subclass");
Object.setPrototypeOf(Array.prototype, { 0: "above" });
round("above arrays");
Object.setPrototypeOf(Array.prototype, Object.prototype);
