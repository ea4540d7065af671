// Three nested loops over plain arrays of arrays of floats.
function makeMatrix(size, formula) {
  const rows = [];
  for (let i = 0; i < size; i++) {
    const row = [];
    for (let j = 0; j < size; j++) row.push(formula(i, j));
    rows.push(row);
  }
  return rows;
}

function product(a, b) {
  const size = a.length, result = [];
  for (let i = 0; i < size; i++) {
    const row = new Array(size);
    for (let j = 0; j < size; j++) {
      let total = 0;
      for (let k = 0; k < size; k++) total += a[i][k] * b[k][j];
      row[j] = total;
    }
    result.push(row);
  }
  return result;
}

const size = 200;
const step = makeMatrix(size, (i, j) => (((i * 31 + j * 17) % 19) + 0.5) / (9.5 * size));
let power = makeMatrix(size, (i, j) => (i - j) * 0.25 + 0.1);
for (let round = 0; round < 12; round++) power = product(power, step);
console.log(power.reduce((trace, row, i) => trace + Math.abs(row[i]), 0).toFixed(9));
