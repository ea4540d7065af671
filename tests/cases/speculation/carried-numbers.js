const { show, surprise } = require("./trials.js");

// What the place holds on the way in, or what a turn stores, is no longer of the usual kind.
const starts = [["a"], [undefined], [2 ** 31 - 3], [0.5], [-0], [1n]];
for (const usual of [[1], [0.25]]) {
  surprise((start) => { const it = { sum: start }; globalThis.kept = it; for (let i = 0; i < 5; i++) it.sum += i; return it.sum; }, usual, ...starts);
  surprise((sum) => { [1, 2, 3].forEach((x) => { sum += x; }); return sum; }, usual, ...starts);
  surprise((start) => { globalThis.all = start; let seen; for (let i = 0; i < 5; i++) { seen = all; all = seen + i; } return `${seen} ${all}`; }, usual, ...starts);
}
surprise((xs) => { let sum = 0; xs.forEach((x) => { sum += x; }); return sum; }, [[1, 2]], [[1, 0.5, 2]], [[1, "a", 2]], [[]], [[1, , 2]]);
surprise((it, turns) => { for (let i = 0; i < turns; i++) it.x += 1; return typeof it?.x; }, [{ x: 0 }, 2], [{ x: "a" }, 0], [null, 0]);

// Two places that are one, that trade values, or that some turns leave alone.
surprise((same) => { const a = { x: 1 }, b = same ? a : { x: 1 }; for (let i = 0; i < 4; i++) { a.x += 1; b.x *= 2; } return a.x; }, [false], [true]);
let [p, q] = [0, 1];
show("trading", () => { [p, q] = [0, 1]; for (let i = 0; i < 9; i++) { const r = p + q; p = q | 0; q = r; } return `${p} ${q}`; });
show("skipping", () => { p = 0; for (let i = 0; i < 9; i++) { const r = p + i; if (i % 3) continue; p = r; } return p; });
show("nested", () => { p = 0; for (let i = 0; i < 3; i++) { let j = 0; do p += i; while (++j < 3); } return p; });
show("leaving", () => { p = 0; for (let i = 0; ; i++) { const before = p; p = before + i; if (p > 9) return `${before} ${p}`; } });
