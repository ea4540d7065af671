// Compiled code reads an array that has been locked since, and writes to it only where it may.
function sum(a) { let total = 0; for (const x of a) total += x; for (let i = 0; i <= a.length; i++) total += a[i] ?? 0; return total; }
function methods(a) { const [first] = a; return first + a.map(x => x + 1).filter(x => x > 2).reduce((x, y) => x + y, 0); }
function sloppy(a, i) { a[0] = i; return a[0]; }
function strict(a, i) { "use strict"; a[1] = i; return a[1]; }
function grow(a, i) { a.push(i); return a.pop(); }
function drain(a) { return a.pop() ?? 0; }
function midway(a, i) { for (let k = 0; k < 3; k++) { if (i % 7 === k) Object.freeze(a); a[k] = 10; } return a[0] + a[1] + a[2]; }
const empty = lock => lock([]);
for (const act of [sum, methods, sloppy, strict, grow, drain, midway]) {
  const totals = [a => a, Object.preventExtensions, Object.seal, Object.freeze, a => a].map(lock => {
    let total = 0;
    for (let i = 0; i < 30; i++) {
      try { total += act(act === drain ? empty(lock) : lock([1, 2, 3]), i); } catch { total += 1000; }
    }
    return total;
  });
  console.log(act.name, totals.join(" "));
}
