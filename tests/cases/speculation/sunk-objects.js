const { surprise } = require("./trials.js");

// Each guard fails while an object exists only as the values in it.
const surprises = [[2 ** 31 - 1], [0.5], ["a"], [{ valueOf: () => 7 }]];
globalThis.Point = function (x, y) { this.x = x; this.sum = x + 1; this.y = y; };
surprise((n) => { const p = new Point(n, 2); return `${p.sum * p.y} ${p.x - 1}`; }, [1], ...surprises);
surprise((n) => { const p = new Point(n, 2); return n === 1 ? p.y : Object.keys(p).join(); }, [1], ...surprises);
surprise((n) => { const p = { x: 1 }, q = p; p.x = 2; const m = n + 1; q.x = m; return p.x + p.x; }, [1], ...surprises);
surprise((n) => { const p = { x: 1 }; p.x = 3; return n === 1 ? p.x : JSON.stringify(p); }, [1], ...surprises);
surprise((n) => { const p = { x: 1 }; if (n % 2) p.x = 5; return p.x; }, [1], [2], [3]);
surprise((n) => { let a = n, b = 2; [a, b] = [b, a + 1]; return `${a} ${b * 2}`; }, [1], ...surprises);
surprise((n) => { const [a, b = 9, c] = [n]; return `${a + b} ${c}`; }, [1], ...surprises);
surprise((n) => { const xs = [n, , 3]; return `${xs[0] + xs.length} ${xs[1]}`; }, [1], ...surprises);
surprise((i) => { const xs = [i * 0.5, 4]; return xs[0] + xs[i & 1] + xs.length; }, [2], [3], [4]);
surprise((n) => { const add = (m) => m + n; add.tag = 1; return add(add(1)); }, [1], ...surprises);
surprise((n) => { const inner = { n }, outer = { inner }; inner.n++; return outer.inner.n * 2; }, [1], ...surprises);
surprise((n) => {
  const p = new Point(1, 2);
  try { return n.toFixed() + p.y; } catch { return JSON.stringify(p); }
}, [1], [null]);
