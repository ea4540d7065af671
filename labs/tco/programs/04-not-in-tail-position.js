function ack(m, n) { return m === 0 ? n + 1 : n === 0 ? ack(m - 1, 1) : ack(m - 1, ack(m, n - 1)); }
function factorial(n) { return n === 0 ? 1 : n * factorial(n - 1); }
console.log(ack(2, 3), factorial(5));
