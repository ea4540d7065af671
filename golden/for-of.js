// nanojs --profile --function=last
function last(xs) {
  let found;
  for (const x of xs) found = x;
  return found;
}
print(last(["a", "b"]));
