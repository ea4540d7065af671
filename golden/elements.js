// nanojs --profile --function=sum
function sum(xs) {
  let total = 0;
  for (let i = 0; i < xs.length; i++) total += xs[i];
  return total;
}
print(sum([1, 2, 3]));
