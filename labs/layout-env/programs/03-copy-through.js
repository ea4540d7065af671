function outer(a, b) { return c => () => b + c + a; }
console.log(outer("a", "b")("c")());
