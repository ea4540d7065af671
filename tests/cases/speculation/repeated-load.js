const { surprise } = require("./trials.js");

// The second load may be dropped only if nothing between can have written there.
const [p, xs, buffer] = [{ x: 0 }, [0], new ArrayBuffer(4)];
surprise((a, b) => { a.x = 1; b.x = 2; return a.x; }, [{ x: 0 }, { x: 0 }], [p, p]);
surprise((a, b) => { a[0] = 1; b[0] = 2; return a[0]; }, [[0], [0]], [xs, xs]);
surprise((a, b) => { a[0] = 0; b[0] = -1; return a[0] !== 0; },
  [new Int32Array(1), new Int8Array(4)], [new Int32Array(buffer), new Int8Array(buffer)]);
surprise((a, b) => { a.x = 1; const n = +b; return a.x + n; }, [{ x: 0 }, 1],
  [p, { valueOf: () => (p.x = 10) }]);
// Nor may an operation go because its result is unused.
surprise((a) => { a * 2; return "done"; }, [1], [{ valueOf() { throw "valueOf"; } }], [1n]);
