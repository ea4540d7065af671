// nanojs --profile --function=isSmall --target=x86_64,aarch64
function isSmall(scores, i) {
  return scores[i] < 10;
}
print(isSmall(Int32Array.of(3, 30), 1));
