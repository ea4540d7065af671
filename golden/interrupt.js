// nanojs --function=halvings
function halvings(n: int) {
  let count = 0;
  while (n !== 1) {
    n >>= 1;
    count++;
  }
  return count;
}
print(halvings(40));
