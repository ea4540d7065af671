// nanojs --function=area
function square(x) {
  return x * x;
}
function area(side) {
  return 6 * square(side);
}
print(area(2));
