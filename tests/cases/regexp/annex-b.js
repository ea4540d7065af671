// Without `u` or `v`, much that looks like an error is a character. Each of these is tried with and without.
const cases = [
  ["\\1", "\x01"], ["(a)\\2", "a\x02"], ["\\18", "\x018"], ["\\8", "8"], ["\\400", " 0"], ["\\00", "\0"], ["[\\1]", "\x01"],
  ["\\c", "\\c"], ["\\c1", "\\c1"], ["[\\c1]", "\x11"], ["[\\c*]+", "\\c*"], ["\\x4", "x4"], ["\\u12", "u12"], ["\\u{2}", "uu"],
  ["\\k", "k"], ["\\k<a>", "k<a>"], ["(?<a>.)\\k", "ak"], ["(?<a>.)[\\k]", "ak"], ["\\p{L}", "p{L}"], ["\\-", "-"], ["[\\B]", "B"],
  ["a{", "a{"], ["a{1", "a{1"], ["a{,2}", "a{,2}"], ["{", "{"], ["{1}", "{1}"], ["}", "}"], ["]", "]"], ["a**", "a"],
  ["[\\d-z]+", "1-z"], ["[a-\\d]+", "a-1"], ["[z-a]", "a"], ["[a-]+", "a-"], ["[--/]", "."], ["(?=a)*a", "a"], ["(?<=a)*a", "a"],
  ["(", ""], [")", ""], ["[", ""], ["\\", ""], ["(?", ""], ["(?<1>a)", "a"], ["\\k<b>(?<a>.)", "a"], ["[😀]", "😀"],
];
for (const [source, text] of cases) {
  const outcome = flags => {
    try {
      return JSON.stringify(new RegExp(source, flags).exec(text)?.[0] ?? null);
    } catch (error) {
      return error.message.split(": ").pop();
    }
  };
  console.log(source, "|", outcome(""), "|", outcome("u"));
}
