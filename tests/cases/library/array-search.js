const rope = (end) => "a rope that is long enough to stay one, " + String(end).repeat(2);
const arrays = [[1, 2, 0], [0.5, -0, NaN, 2], [, "2", 2n, rope(1), rope(2), "", "é", "Ā", undefined, 2, null]];
for (const wanted of [2, 0, -0, 0.5, NaN, "2", 2n, rope(2), rope(3), "", "é", "Āé".slice(1), undefined, null]) {
  console.log(wanted, ...arrays.flatMap((xs) => [xs.indexOf(wanted), xs.includes(wanted), xs.indexOf(wanted, 3)]));
}
console.log(Math.max(1, 3, 2), Math.min(1, -3, 2), Math.max(1, "4"), Math.min(0, -0), Math.max(), Math.min(1, NaN));
