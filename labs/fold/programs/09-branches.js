function mode() {
  const level = 1 + 1;
  let factor;
  if (level > 1) factor = 10; else factor = 20;
  return factor * 2 < 30 ? factor + 1 : "never";
}
console.log(mode());
