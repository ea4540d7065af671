// expect shrink.start: float
function shrink(start, turns) {
  let x = start;
  for (let i = 0; i <= turns; i++) for (let j = 0; j < 2; j++) if (j) x = x * 0.5;
  return x;
}
console.log([8, 8].flatMap(shrink));
