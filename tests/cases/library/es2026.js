// A taste of each addition to the library in 2025 and 2026. test262 has the corners.
function* naturals() { try { for (let n = 0; ; n++) yield n; } finally { console.log("closed"); } }
console.log(naturals().filter(n => n % 2).map((n, index) => n * index).drop(1).flatMap(n => [n, -n]).take(5).toArray());
console.log([...Iterator.concat([1], new Set([2]))], Iterator.from({ next: () => ({ value: 7, done: false }) }).take(3).reduce((a, b) => a + b), naturals().find(n => n > 2));
const odd = new Set([1, 3, 5]), small = new Set([3, 2, 1]);
console.log(odd.union(small), odd.intersection(small), odd.difference(small), odd.symmetricDifference(small), odd.isSubsetOf(small), odd.isDisjointFrom(new Map([[2, 0]])));
const lists = new Map();
lists.getOrInsert("a", []).push(1);
console.log(lists.getOrInsertComputed("a", () => [2]), lists.getOrInsertComputed(-0, key => 1 / key));
console.log(Math.sumPrecise([1e20, 0.1, -1e20]), Math.f16round(1.337), new Float16Array([65504, 65520, 2 ** -25, 0.1]), Error.isError(new TypeError()), RegExp.escape("a.b-c (d)\n"));
console.log(Uint8Array.fromBase64("aGk=").toHex(), Uint8Array.fromHex("fbff").toBase64({ alphabet: "base64url", omitPadding: true }), new Uint8Array(2).setFromHex("010203"));
console.log(JSON.parse('{"n": 12345678901234567890, "a": [1.0]}', (key, value, { source }) => source ?? value), JSON.stringify({ n: JSON.rawJSON("1e1000") }));
Array.fromAsync([Promise.resolve(1), 2], async n => n * 2).then(console.log).then(() => Promise.try(() => { throw "at once"; })).catch(console.log);
