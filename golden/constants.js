// nanojs --profile --function=scaledRoot
const SCALE = 0.5;
function scaledRoot(x) {
  return Math.sqrt(x) * SCALE;
}
print(scaledRoot(2.25));
