// Patterns of one character or a run of them take a short cut. In a group they do not, and must agree.
const sources = ["\\d", "\\s+", "[a-z]", "[^a-z]+", "^[a-z]+$", "^\\w", "^.$", ".+", "é", "\\$", "\\++", "[a-z]+?", "\\d$", "[]", "[^]", "\\xff", "^\\d+"];
const texts = ["", "a", "abc", "AbÉé 12+3$", " \t\n\xa0x", "12\nab", "ÿµ", "aĀ1"];
const describe = (regexp, text) => {
  regexp.lastIndex = 1;
  const found = regexp.exec(text);
  return JSON.stringify([found, found?.index, regexp.lastIndex, text.split(regexp), text.replace(regexp, "<$&>")]);
};
let differences = 0;
for (const source of sources) for (const flags of ["", "i", "g", "y", "gs", "m"]) for (const text of texts) {
  if (describe(new RegExp(source, flags), text) !== describe(new RegExp(`(?:${source})`, flags), text)) differences++;
}
console.log(differences, "a1 b22".match(/\d+/g), /\d+/d.exec("x12y").indices[0], RegExp.lastMatch, RegExp.rightContext);
