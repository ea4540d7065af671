// Frozen, sealed and non-extensible objects keep their elements in a buffer, and refuse just what they should.
"use strict";
const changes = {
  overwrite: a => a[0] = 9, fillHole: a => a[1] = 9, append: a => a[4] = 9, delete: a => delete a[0],
  push: a => a.push(9), pop: a => a.pop(), shift: a => a.shift(), unshift: a => a.unshift(9),
  fill: a => a.fill(9, 2), copyWithin: a => a.copyWithin(2, 3), splice: a => a.splice(2, 1, 9),
  shorten: a => a.length = 1, lengthen: a => a.length = 6,
  same: a => Object.defineProperty(a, 0, { value: 3 }), other: a => Object.defineProperty(a, 0, { value: 9 }),
  readOnly: a => (Object.defineProperty(a, 2, { writable: false }), a[0] = 9, a[2] = 9),
  fixLength: a => (Object.defineProperty(a, "length", { writable: false }), a[0] = 9, a.length = 5),
  thenFreeze: a => Object.freeze(a)[0] = 9, thenSeal: a => Object.seal(a)[0] = 9,
  adopt: a => Object.create(a)[0] = 9,
};
for (const lock of [Object.preventExtensions, Object.seal, Object.freeze]) {
  const outcomes = Object.entries(changes).map(([name, change]) => {
    const array = lock([3, , 2, 1]);
    try { change(array); } catch (error) { name += "!"; }
    return `${name} ${array}`;
  });
  console.log(outcomes.join("; "));
  const array = lock([3, , 2, 1]), object = lock({ 0: "a", 2: "b", x: 1 });
  console.log(array, [...array], array.slice(1), [0].concat(array), array.map(x => x * 2), array.indexOf(2), Math.max(...lock([1, 5])));
  console.log(Object.getOwnPropertyDescriptor(array, 0), Object.isSealed(array), Object.isFrozen(array), Object.keys(array), 1 in array);
  console.log({ ...object }, Reflect.set(object, 0, "c"), Reflect.set(object, 1, "d"), Reflect.deleteProperty(object, 2), object);
  const copy = array.slice();
  copy[0] = 7;
  console.log(copy, array[0]);
}
const queue = Array.from({ length: 1100 }, (_, i) => [i]);
queue.shift();
console.log(Object.freeze(queue)[0], queue.at(-1), (parts => [Object.isFrozen(parts), Reflect.set(parts.raw, 0, ""), parts.join()])`a${1}b`);
