function outer(a, b, c) { return [() => c - a, () => a - b - c]; }
console.log(outer(10, 2, 1).map(get => get()));
