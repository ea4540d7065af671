// nanojs --profile --function=before
function before(n) {
  return (n + 4294967295) | 0;
}

print(before(7));
