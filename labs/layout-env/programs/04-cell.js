function counter(step) { let count = 0; return () => count += step; }
const next = counter(2);
console.log(next(), next());
