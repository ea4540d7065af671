function few(n, note) { return n === 0 ? note : few(n - 1); }
function many(n, ...rest) { return n === 0 ? rest : many(n - 1, n, "extra"); }
console.log(few(2, "stale"), many(2));
