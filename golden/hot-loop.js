// nanojs --profile --at-loop --function=triangle
function triangle(n) {
  let total = 0;
  for (let i = 1; i <= n; i++) total += i;
  return total;
}
print(triangle(4));
