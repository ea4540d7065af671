// nanojs --function=total
// `scaled` is called above its declaration.
function total(n) {
  const factor = 3;
  print("start");
  const result = scaled();
  return result;

  function scaled() {
    return factor * n;
  }
}
print(total(2));
