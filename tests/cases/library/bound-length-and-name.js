// A bound function's length and name are those of its target at the time of `bind`, however late they are read.
function add(a, b, c) { return a + b + c; }
const early = add.bind(null, 1);
Object.defineProperty(add, "name", { value: "renamed" });
Object.defineProperty(add, "length", { value: Infinity });
const late = add.bind(null, 1);
console.log(early.name, early.length, late.name, late.length, early.bind(null, 2, 3, 4).name);

const fresh = () => ((a, b) => a).bind(null, 1);
console.log(Reflect.ownKeys(Object.assign(fresh(), { extra: 1 })), "prototype" in fresh());
console.log(Object.getOwnPropertyDescriptor(Object.freeze(fresh()), "length"));
console.log(Object.setPrototypeOf(fresh(), null).length, fresh(), early);
const nameless = fresh();
console.log(delete nameless.name, JSON.stringify(nameless.name));

class Base {}
class Derived extends Base { constructor(x, y) { super(); } }
const Bound = Derived.bind(null, 1);
console.log(Object.getPrototypeOf(Bound) === Base, Bound.name, Bound.length, new Bound() instanceof Bound);
const orphan = Function.prototype.bind.call(Object.setPrototypeOf(function alone(a) {}, null));
console.log(Object.getPrototypeOf(orphan), orphan.name, orphan.length);

const asked = [];
const spy = new Proxy(add, new Proxy({}, { get: (_, trap) => (...all) => (asked.push(trap), Reflect[trap](...all)) }));
Function.prototype.bind.call(spy);
console.log(asked.join());

let total = 0;
for (let i = 0; i < 3000; i++) {
  const f = i % 3 ? fresh() : i % 2 ? (a, b, c, d) => 0 : early.bind();
  total += f.length + f.name.length;
}
console.log(total);
