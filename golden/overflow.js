// nanojs --function=sum
function sum(a: int, b: int, c: int) {
  return a + b + c;
}
print(sum(1, 2, 3), sum(2147483647, 1, 1));
