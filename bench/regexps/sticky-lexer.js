// A lexer as students write it: a list of sticky patterns, tried in turn at each place.
const rules = [
  ["space", /\s+/y],
  ["comment", /\/\/.*|\/\*[^]*?\*\//y],
  ["number", /0x[\da-f]+|\d+(?:\.\d+)?(?:e[+-]?\d+)?/iy],
  ["keyword", /(?:const|else|for|function|if|let|return|while)\b/y],
  ["name", /[A-Za-z_$][\w$]*/y],
  ["string", /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/y],
  ["operator", /=>|[=!]==?|&&|\|\||\+\+|--|[-+*/%<>]=?|[=!?:.,;()[\]{}]/y],
];

function lex(text) {
  const tokens = [];
  next: for (let at = 0; at < text.length; ) {
    for (const [kind, pattern] of rules) {
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      if (match === null) continue;
      if (kind !== "space") tokens.push({ kind, text: match[0] });
      at = pattern.lastIndex;
      continue next;
    }
    throw new SyntaxError(`unexpected ${text[at]} at ${at}`);
  }
  return tokens;
}

const source = `
/* The mean of what passes the test. */
function meanOf(values, test = value => value !== 0x1f) {
  let sum = 0.0, count = 0; // So far
  for (let index = 0; index < values.length; index++) {
    if (test(values[index]) && values[index] <= 1.5e9) { sum += values[index]; count++; }
    else report("left out: \\"" + values[index] + '"');
  }
  return count === 0 ? NaN : sum / count;
}
`.repeat(100);

const counts = {};
for (let round = 0; round < 200; round++) {
  for (const { kind } of lex(source)) counts[kind] = (counts[kind] ?? 0) + 1;
}
console.log(JSON.stringify(counts));
