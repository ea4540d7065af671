// nanojs --profile --function=triangle --target=x86_64,aarch64
function triangle(n) {
  let sum = 0;
  for (let i = 0; i < n; i++) sum = (sum + i) | 0;
  return sum;
}
print(triangle(5));
