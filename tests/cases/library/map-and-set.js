// Keys are equal as SameValueZero has it, however they are stored.
const long = "a string that is long enough to be a rope";
const keys = new Set([1, 0.5 * 2, 0, -0, NaN, 0 / 0, 2 ** 40, 2 ** 39 * 2, 10n ** 20n, 10n ** 20n, "1"]);
keys.add(long + long).add([long, long].join("")).add("\u0100ab".slice(1)).add("ab");
console.log(keys.size, Object.is([...new Set([-0])][0], 0), new Map([[1, "one"]]).get(1.5 - 0.5));

// Iterators keep their places while the table is changed, compacted and cleared.
let seed = 7;
const random = (limit) => (seed = (seed * 16807) % 2147483647) % limit;
const map = new Map();
const iterators = [map.keys(), map.keys(), map.keys()];
let checksum = 0;
for (let step = 0; step < 30000; step++) {
  const isGrowing = step % 2000 < 700;
  if (random(10) < (isGrowing ? 8 : 1)) map.set(random(200), step);
  else map.delete(random(200));
  if (random(3000) === 0) map.clear();
  iterators.forEach((iterator, index) => {
    if (random(4 * 10 ** index) > 0) return;
    const { value, done } = iterator.next();
    if (done) iterators[index] = map.keys();
    checksum = (checksum * 31 + (done ? 200 : value) + map.size) % 1000003;
  });
}
console.log(checksum, [...map.values()].reduce((sum, value) => sum + value, 0));

// What is added during a loop is visited, and a finished iterator stays finished.
const work = new Set([0]);
const finished = new Set().values();
let visits = 0;
work.forEach((number) => { visits++; work.delete(number); if (number < 999) work.add(number + 1); });
console.log(visits, work.size, finished.next().done, finished.next().done);

// A cache that evicts its oldest entry.
const cache = new Map();
for (let key = 0; key < 5000; key++) {
  cache.set(`key ${key}`, { key });
  if (cache.size > 1000) cache.delete(cache.keys().next().value);
}
console.log(cache.size, cache.values().next().value.key, cache.get("key 4999").key);
console.log(JSON.stringify([...Map.groupBy([1, 2, 3, 4], (number) => number % 2)]));

// A loop calls a `next` that has been replaced.
Object.getPrototypeOf(finished).next = () => ({ done: true });
console.log([...keys].length);
