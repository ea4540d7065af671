// nanojs --profile --function=depth
function depth(n) {
  return n === 0 ? 0 : 1 + depth.call(null, n - 1);
}
print(depth(2));
