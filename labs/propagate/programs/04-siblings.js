function outer(a, b) { return () => [() => a, () => b, () => 0]; }
console.log(outer(1, 2)().map(get => get()));
