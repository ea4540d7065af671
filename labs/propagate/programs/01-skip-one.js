function outer(x) { return () => () => x; }
console.log(outer(1)()());
