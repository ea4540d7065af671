// Lazy sequences: generators that feed one another, and a tree walk through `yield*`.
function* naturals() {
  for (let n = 0; ; n++) yield n;
}

function* map(items, transform) {
  for (const item of items) yield transform(item);
}

function* filter(items, test) {
  for (const item of items) if (test(item)) yield item;
}

function* take(items, count) {
  for (const item of items) {
    if (count-- === 0) return;
    yield item;
  }
}

function grow(low, high) {
  if (low > high) return null;
  const value = (low + high) >> 1;
  return { left: grow(low, value - 1), value, right: grow(value + 1, high) };
}

function* inOrder(tree) {
  if (tree === null) return;
  yield* inOrder(tree.left);
  yield tree.value;
  yield* inOrder(tree.right);
}

const tree = grow(1, 1000);
let checksum = 0;
for (let round = 0; round < 300; round++) {
  const squares = map(naturals(), (n) => (n * n + round) % 1009);
  for (const n of take(filter(squares, (n) => n % 3 !== 0), 4000)) checksum += n;
  for (const value of inOrder(tree)) checksum += value;
}
console.log(checksum);
