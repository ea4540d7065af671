function power(n) { let p = 1; while (p < n) p *= 2; return p; }
function total(limit) { let sum = 0; for (let i = 0; i < limit; i++) sum += power(i); return sum; }
console.log(total(10));
