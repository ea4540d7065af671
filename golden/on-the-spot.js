// nanojs --function=next
function next(n) {
  const square = (x) => x * x;
  return square(n) + 1;
}
print(next(3));
