// nanojs --function=describe
// `sign` is declared in a block and read outside it.
function describe(n) {
  var size = n * n;
  if (n > 0) {
    var sign = "positive";
  }
  return sign + " " + size;
}
print(describe(3));
