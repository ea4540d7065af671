// nanojs --function=isOver
// Operators become primitives, and every use of a name is still text.
function isOver(n) {
  const half = n / 2;
  return half != limit && half > limit;
}
var limit = 3;
print(isOver(8));
