// nanojs --function=twice
function twice(a, b) {
  return a * b + a * b;
}

print(twice(3, 4));
