// nanojs --profile --function=total
function total(xs) {
  return xs.reduce((sum, x) => sum + x, 0);
}
print(total([1, 2, 3]));
