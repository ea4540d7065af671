function outer(a, b) { return () => [a, () => a + b, () => b + a]; }
const [a, sum, same] = outer(1, 2)();
console.log(a, sum(), same());
