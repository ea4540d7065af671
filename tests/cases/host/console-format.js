// The `%` directives.
console.log("%s|%s|%s|%s|%s|%s", "text", -0, 5n, Symbol("s"), null, [1, [2, [3]]]);
console.log("%s|%s|%s|%s", { a: { b: 1 } }, { toString: () => "own" }, new (class { toString() { return "inherited"; } })(), () => 1);
console.log("%d|%d|%d|%d|%d|%d", "12.5", "x", {}, 5n, Symbol(), -0);
console.log("%i|%i|%i|%f|%f|%f", 12.9, "7px", -0.5, "1.5e3kg", 2n, []);
const cycle = {};
cycle.self = cycle;
console.log("%j|%j|%j|%j", { a: [1] }, "s", undefined, cycle);
console.log("%O|%O", "s", { a: { b: { c: { d: 1 } } } });
console.log("%o|%o|%o", [1, { a: { b: { c: 1 } } }], new Proxy({ a: 1 }, {}), (a) => a);
console.log("%cstyled%c", "color: red", "", "and more", { x: 1 });
console.log("100%", "%%", 1);
console.log("%% %x %s %s %% %", "only one");
console.log("%% alone");
console.log(1, "%s", "not a template");
