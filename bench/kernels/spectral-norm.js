// The largest singular value of a matrix that is given by a formula, by the power method.
function entry(i, j) {
  return 1 / (((i + j) * (i + j + 1)) / 2 + i + 1);
}

function multiply(input, output, isTransposed) {
  for (let i = 0; i < input.length; i++) {
    let total = 0;
    for (let j = 0; j < input.length; j++) {
      total += (isTransposed ? entry(j, i) : entry(i, j)) * input[j];
    }
    output[i] = total;
  }
}

function dot(a, b) {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

function spectralNorm(size) {
  const u = new Float64Array(size).fill(1), v = new Float64Array(size), between = new Float64Array(size);
  for (let round = 0; round < 10; round++) {
    multiply(u, between, false);
    multiply(between, v, true);
    multiply(v, between, false);
    multiply(between, u, true);
  }
  return Math.sqrt(dot(u, v) / dot(v, v));
}

console.log(spectralNorm(1300).toFixed(12));
