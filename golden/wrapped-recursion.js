// nanojs --profile --function=depth
const wrapped = (...rest) => down(...rest);
const down = (n) => n && wrapped(n - 1) + 1;
function depth(n) {
  return wrapped(n) + 1;
}
for (let i = 0; i < 40; i++) depth(9);
print(depth(9));
