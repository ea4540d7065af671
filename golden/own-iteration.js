// nanojs --function=readers
// Each closure sees the `i` of its own iteration.
function readers(all) {
  for (let i = 0, n = 2; i < n; i++) {
    all.push(() => i);
  }
  return all;
}
const [first, second] = readers([]);
print(first(), second());
