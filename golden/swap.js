// nanojs --profile --function=alternate --target=x86_64
function alternate(a, b, n) {
  for (let i = 0; i < n; i++) {
    const first = a;
    a = b;
    b = first;
  }
  return a;
}
print(alternate(1, 2, 3));
