const { show, surprise } = require("./trials.js");

const [MAX, MIN] = [2147483647, -2147483648];
surprise((a, b) => a + b, [1, 2], [MAX, 1], [MIN, -1], [0.5, 1], ["1", 2], [1n, 2n]);
surprise((a, b) => a - b, [1, 2], [MIN, 1], [0, MIN]);
surprise((a, b) => a * b, [2, 3], [65536, 65536], [MIN, -1]);
surprise((a, b) => a / b, [6, 3], [1, 2], [1, 0], [MIN, -1]);
surprise((a, b) => a % b, [7, 3], [7, 0], [-7, 3], [MIN, -1]);
surprise((a) => ++a, [1], [MAX]);
surprise((a) => -a, [1], [MIN]);
surprise((a) => a >>> 0, [1], [-1]);
surprise((a) => a ** 2, [3], [MAX]);
surprise((a) => Math.abs(a), [-1], [MIN]);
// The product is rounded to a double before it is truncated, so it is no wrapping multiplication.
surprise((a, b) => (a * b) | 0, [65536, 65537], [MAX, MAX]);
surprise((a, b) => (a + b) | 0, [MAX, 1], [MIN, MIN], [0.5, 0.5]);
// Below a limit, a step of one cannot overflow. At the limit, or past the test, it can.
surprise((i, n) => { while (i < n) i++; return i + 1; }, [0, 2], [MAX - 2, MAX]);
surprise((i, n) => { while (i <= n) i++; return i; }, [0, 2], [MAX - 2, MAX]);
surprise((i, n) => { while (i < n) i += 2; return i; }, [0, 4], [MAX - 3, MAX]);

// The exit comes after a store, which must not be done again.
const tally = { calls: 0 };
function counted(n) { tally.calls++; return n + 1; }
show("small", () => counted(1));
show("large", () => counted(MAX));
console.log(tally.calls);
