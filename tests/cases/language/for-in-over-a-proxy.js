// A key that is deleted or hidden before its turn is skipped.
function keys(object, meanwhile) {
  const seen = [];
  for (const key in object) { seen.push(key); meanwhile(); }
  return seen.join();
}
const own = new Proxy({ a: 1, b: 2, c: 3 }, {});
console.log(keys(own, () => delete own.b));
const hiding = new Proxy({ a: 1, b: 2 }, {});
console.log(keys(hiding, () => Object.defineProperty(hiding, 'b', { enumerable: false })));
const parent = new Proxy({ a: 1, b: 2 }, { has() { throw new Error('has') } });
console.log(keys({ __proto__: parent, own: 0 }, () => delete parent.b));
const shadowing = Object.create({ a: 1, b: 2 }, { a: { value: 0 } });
console.log(keys(new Proxy(shadowing, {}), () => {}));
