// nanojs --function=report
// `limit` is mentioned before its declaration, and used after it.
function report(n) {
  const late = () => limit;
  const doubled = n * 2;
  const limit = 10;
  return doubled + limit + late();
}
print(report(3));
