// Allocation: many short-lived binary trees, beside one that lives throughout.
function grow(depth) {
  if (depth === 0) return { left: null, right: null };
  return { left: grow(depth - 1), right: grow(depth - 1) };
}

function count(tree) {
  return tree.left === null ? 1 : 1 + count(tree.left) + count(tree.right);
}

const deepest = 16;
const lasting = grow(deepest);
let checksum = 0;
for (let depth = 4; depth <= deepest; depth += 4) {
  for (let round = 1 << (deepest - depth + 5); round > 0; round--) checksum += count(grow(depth));
}
console.log(checksum + count(lasting));
