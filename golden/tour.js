// nanojs --profile --function=cost
function cost(counts, price) {
  const times = (count) => count * price;
  let sum = 0;
  for (let i = 0; i < counts.length; i++) sum += times(counts[i]);
  return sum;
}
print(cost([1, 2, 3], 10));
