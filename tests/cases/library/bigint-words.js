// BigInts that fit in a word take a short cut, which must stop at the word's edges.
const edges = [0n, -1n, 7n, -7n, 2n ** 32n, 2n ** 63n - 1n, -(2n ** 63n), 2n ** 63n];
const attempt = (action) => { try { return action(); } catch (error) { return error.name; } };
for (const operator of ["+", "-", "*", "/", "%", "&", "|", "^"]) {
  const apply = Function("a", "b", `return a ${operator} b`);
  for (const a of edges) console.log(a, operator, edges.map((b) => attempt(() => apply(a, b))).join(" "));
}
for (const a of edges) console.log(a, ">>", [0n, 1n, 63n, 64n, 2n ** 32n, -1n, -64n].map((count) => a >> count).join(" "));
