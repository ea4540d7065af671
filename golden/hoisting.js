// Three names are used before, or outside, their declarations.
function report(n) {
  print(describe());
  if (n > 0) {
    var sign = "positive";
  }
  const late = () => limit;
  const limit = 10;
  return sign + " " + late();

  function describe() {
    return "n is " + n;
  }
}
print(report(3));
