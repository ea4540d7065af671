// A float loop in a function that is called for each point.
function escapeTime(cx, cy, limit) {
  let x = 0, y = 0, steps = 0;
  while (steps < limit && x * x + y * y <= 4) {
    const nextX = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = nextX;
    steps++;
  }
  return steps;
}

function mandelbrot(size, limit) {
  let total = 0;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      total += escapeTime((3 * column) / size - 2, (3 * row) / size - 1.5, limit);
    }
  }
  return total;
}

console.log(mandelbrot(900, 500));
