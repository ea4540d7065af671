function larger(a, b) { if (a > b) return a; return b; }
function both(a, b) { return [larger(a, b), larger(b, a), larger(a, 9)]; }
console.log(both(1, 2));
