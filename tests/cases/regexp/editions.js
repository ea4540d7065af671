// What node 20 lacks or gets wrong, worked out from the standard.
const show = (...values) => console.log(JSON.stringify(values));

// Modifiers reach only as far as their group.
show(/a(?i:b)c/.test("aBc"), /a(?i:b)c/.test("aBC"), /(?-i:a)b/i.test("Ab"), /(?m:^a$)/.test("b\na\nc"), /(?s:.)./.test("\n\n"));
show(/(a)(?i:\1)/.test("aA"), /(?i:(a))\1/.test("Aa"));

// Of two groups with one name, the one that matched counts.
const twice = /(?:(?<x>a)|(?<x>b))\k<x>/d;
show(twice.exec("bb").groups, twice.exec("bb").indices.groups, twice.test("ab"), "aa".replace(twice, "[$<x>]"));
show(Object.keys(/(?<y>a)(?<x>a)|(?<x>b)(?<y>b)/.exec("bb").groups));

// Under `v`, case is folded before the operators of a class.
show(/[[^k]]/iv.test("k"), /[[a-z]--k]/iv.test("K"), /[[a-z]&&K]/iv.test("\u212a"), /\P{Lu}/iv.test("A"), /\P{Lu}/iu.test("A"));
show(/[\b-\$]/v.test("#"), /^[\q{AB|c}--\q{ab}]$/iv.test("ab"), /[\q{a|abc|ab|}]/v.exec("abcd")[0]);

// Counts compare exactly, however large.
for (const source of ["\\b*", "a{99999999999,9999999999}", "(?<a>.)(?<a>.)", "(?:(?<a>.)|b)(?<a>.)", "(?ii:a)", "(?-:a)"]) {
  try {
    show(source, new RegExp(source).source);
  } catch (error) {
    show(source, error.name);
  }
}
