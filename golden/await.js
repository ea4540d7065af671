// nanojs --function=f
async function f(promise) {
  print(await promise);
}
f(Promise.resolve("later"));
print("first");
