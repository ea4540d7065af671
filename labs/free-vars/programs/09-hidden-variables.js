const box = { size: 3, get() { return () => this.size + arguments[0]; } };
function count(n) { return (function* () { yield n; })(); }
console.log(box.get(4)(), ...count(2));
