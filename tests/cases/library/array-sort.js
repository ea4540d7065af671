// Sorting is stable, orders by text unless told otherwise, and survives any comparator.
console.log([10, 9, 1, -1, -10, -2, 0, 100, 2147483647, -2147483648].sort().join());
console.log([2.5, "b", null, undefined, 10n, true, , "\u0100", "a"].sort().map(String).join());
console.log([[2], [10], [1, 0]].toSorted().join(" "));

let seed = 1;
const random = (limit) => (seed = (seed * 16807) % 2147483647) % limit;
const byKey = (a, b) => a.key - b.key;
const isStable = (list) =>
  list.every((item, i) => i === 0 || (byKey(list[i - 1], item) || list[i - 1].place - item.place) < 0);
const patterns = [() => random(10), (i) => i, (i) => -i, (i) => -(i >> 1), (i) => (i < 150 ? i : random(300))];
for (const length of [0, 1, 2, 63, 64, 200]) {
  const lists = patterns.map((key) => Array.from({ length }, (_, place) => ({ key: key(place), place })));
  console.log(length, lists.every((list) => isStable(list.sort(byKey))));
}

const range = () => Array.from({ length: 300 }, (_, index) => index);
console.log(new Set(range().sort(() => random(3) - 1)).size);
console.log([3, 1, 2].sort((a, b) => a > b).join());

const emptied = range().map((number) => ({ number }));
emptied.sort((a, b) => ((emptied.length = 0), b.number - a.number));
console.log(emptied.length, emptied[0].number);

const untouched = [3, 2, 1];
try { untouched.sort(() => { throw "stop"; }); } catch (error) { console.log(error, untouched.join()); }
