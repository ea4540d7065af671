// nanojs --function=next
function next(n) {
  const square = n * n;
  return n + 1;
}

print(next(3));
