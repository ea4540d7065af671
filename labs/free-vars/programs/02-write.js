function run() {
  let last = 0;
  [1, 2, 3].forEach(n => { last = n; });
  return last;
}
console.log(run());
