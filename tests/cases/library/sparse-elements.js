// Elements move between a buffer and a hash table as they come and go, and a Map says what should be there.
let seed = 1;
const random = limit => (seed = seed * 48271 % 2147483647) % limit;
function churn(object, rounds) {
  const model = new Map();
  for (const [range, share] of rounds) {
    for (let i = 0; i < 150; i++) {
      const key = random(range);
      if (object[key]?.[0] !== model.get(key) || key in object !== model.has(key)) return "wrong at " + key;
      if (random(10) < share) object[key] = [i], model.set(key, i);
      else for (const old of model.keys()) { delete object[old], model.delete(old); break; }
    }
    if (Object.keys(object).join() !== [...model.keys()].sort((a, b) => a - b).join()) return "wrong keys";
  }
  return model.size;
}
console.log(churn({}, [[900, 10], [900, 0], [2e9, 7], [50, 2]]), churn([], [[5000, 8], [300, 10], [300, 0], [9, 5]]));

const codes = { 500: "c", name: "x", 200: "a", 4294967294: "last", 404: "b" };
console.log(codes, { ...codes }, Object.assign({}, codes), Object.entries(codes).join(" "), JSON.stringify(codes));
console.log(JSON.parse('{"900":1,"70":2,"900":3}'), Object.getOwnPropertyDescriptor(codes, 404));
const seen = [];
for (const key in Object.create(codes)) seen.push(key), delete codes[404];
console.log(seen.join());
Object.defineProperty(codes, 200, { writable: false });
codes[200] = codes[500] = "changed";
console.log(codes, Object.isFrozen(Object.freeze({ 200: 1, 900: 2 })));

const far = [];
far[700] = "b", far[100] = "a";
far.push("c");
console.log(far, far.indexOf("b"), far.pop(), far.slice(99, 102), far.concat(1).length, far.map(x => x + x)[100]);
far.length = 101;
console.log(far, far.shift(), far[99]);
far.length = 0;
far.push(1, 2);
console.log(far);
const backwards = [];
for (let i = 199; i >= 0; i--) backwards[i] = i;
console.log(backwards.reduce((a, b) => a + b), backwards.length);
