// nanojs --function=f
function f(key, others) {
  return { size: 1, [key]: [0, ...others], text: `key ${key}` };
}
print(JSON.stringify(f("all", [1, 2])));
