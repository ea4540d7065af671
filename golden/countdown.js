// nanojs --function=countdown
// The generator changes its parameter.
function* countdown(n) {
  while (n > 0) yield n--;
}
print(...countdown(2));
