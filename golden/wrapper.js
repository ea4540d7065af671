// nanojs --profile --function=next
const add = (a, b) => a + b;
const wrapped = (...rest) => add(...rest);
function next(n) {
  return wrapped(n, 1);
}
print(next(1));
