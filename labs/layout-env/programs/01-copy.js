function adder(a) { return b => a + b; }
console.log(adder(1)(2));
