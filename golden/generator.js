// nanojs --function=twoSteps
function* twoSteps(n) {
  const doubled = n * 2;
  yield n;
  return doubled;
}
print(twoSteps(1).next().value);
