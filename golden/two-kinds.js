// nanojs --profile --function=first
function first(xs) {
  return xs[0];
}
print(first([1]), first(Int8Array.of(2)));
