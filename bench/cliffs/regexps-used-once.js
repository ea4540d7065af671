// A pattern that is made, used once and dropped is not worth much compiling.
let found = 0;
for (let n = 0; n < 20000; n++) {
  const text = `user${n} = "name ${n % 97}"; // 2020-01-${n % 28}`;
  found += new RegExp(`^user${n}\\s*=\\s*"([^"]*)"`).test(text);
  found += text.replace(new RegExp(`\\b(?:NAME|id${n})\\b`, "gi"), "").length;
}
console.log(found);
