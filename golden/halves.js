// nanojs --function=reach
function reach(limit) {
  let x = 0;
  while (x < limit) x += 0.5;
  return x;
}

print(reach(3));
