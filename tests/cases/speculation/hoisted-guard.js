const { show, surprise } = require("./trials.js");

// The guards on `p` move above the loop, and fail where it would not have run.
surprise((p, n) => { let s = 0; for (let i = 0; i < n; i++) s += p.x; return s; }, [{ x: 2 }, 3],
  [null, 0], [{ get x() { throw "read"; } }, 0], [null, 1], [{ x: "a" }, 2]);
surprise((xs, d, n) => { let s = 0; while (n-- > 0) s += xs[1] % d; return s; }, [[1, 5], 3, 2],
  [[], 3, 0], [[1, 5], 0, 0], [[], 3, 1]);

// A load must stay in a loop that may write it through another name.
function drain(reader, writer) {
  let sum = 0;
  for (let i = 0; i < 3; i++) { sum += reader.x; writer.x = 0; }
  return sum;
}
show("two objects", () => drain({ x: 5 }, { x: 5 }));
show("one object", () => { const p = { x: 5 }; return drain(p, p); });
