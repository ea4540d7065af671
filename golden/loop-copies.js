// nanojs --function=f
function f(keep) {
  for (let i = 0; i < 3; i++) keep(() => i);
}
const kept = [];
f((closure) => kept.push(closure));
print(kept[0](), kept[2]());
