// Each method gives the same on an untouched regexp, which takes short cuts, as by the standard's steps.
const show = (...values) => console.log(JSON.stringify(values));
const attempt = (action) => { try { return action(); } catch (error) { return error.name; } };

const uses = [
  (regexp, text) => [regexp.exec(text), regexp.lastIndex, regexp.test(text)],
  (regexp, text) => [text.match(regexp), text.search(regexp), text.split(regexp), text.split(regexp, 2)],
  (regexp, text) => text.replace(regexp, "<$1|$&|$<n>|$10>"),
  (regexp, text) => text.replace(regexp, (...all) => all.length),
];
function both(regexp, text) {
  const run = (copy) => JSON.stringify(uses.map((use) => [use(copy, text), copy.lastIndex]));
  const quick = run(new RegExp(regexp));
  console.log(String(regexp), quick, quick === run(Object.assign(new RegExp(regexp), { own: true })));
}
both(/(?<n>a)|(b)/g, "xab");
both(/a*/g, "baac");
both(/(?:)/gu, "\u{1f600}a");
both(/(?=b)|$/, "ab");
both(/a|/y, "aab");
both(/\u00e9(.)/gi, "\u00c9\u20ac\u00e9x");

// Where a match can start is worked out from the outline of the pattern.
const starts = [
  [/^a|b/, "cb"], [/(^a)?b/, "cb"], [/(?:^a|^b)c/, "xbc"], [/^b/m, "a\nb"], [/(?!^)a/, "aa"], [/a{0,2}b/, "cb"], [/a{,2}/, "ca{,2}"],
  [/\x61*b/, "cb"], [/\u0061?b/, "cb"], [/\u{61}?b/u, "cb"], [/\u{2}/, "cuu"], [/\141?b/, "cb"], [/\cJ?b/, "cb"], [/[\]a]?b/, "cb"],
  [/(?=(a))\1b/, "cab"], [/(?<=a)b/, "bab"], [/\u017f/iu, "as"], [/[\q{ab}]c/v, "xabc"], [/[[a]\|]?b/v, "cb"], [/\ud83d\ude00?b/u, "cb"],
  [/\1a/y, "\x01a"], [/^\2(a)/, "\x02a"], [/[]|[^]/, "\n"], [/]|{/, "a{"],
];
show(starts.map(([regexp, text]) => text.search(regexp)));

// Corners that a matcher easily gets wrong.
show(/^\ufeff?a/.test("a"), /\ud83d\ude00/.test("\u{1f600}"), /[\ud83d\ude00]/.test("\ude00"), /\\ud83d/.test("\\ud83d"), /[\ud800\u0041]/.test("A"));
show([/[\W_]/gi, /[^\W\d]/gi, /[\Wk]/giu, /[\u0080-\uffff]+/gi, /(?<=[\W])./gi].map((regexp) => "Kiss, k_1\u00e9".replace(regexp, "#")));

// A substring of a long text is matched by itself, though the text's form is remembered.
for (const filler of ["x", "\u00e9"]) {
  const text = "ab" + filler.repeat(600) + "cd";
  show(/cd$/.exec(text).index, /^b/.test(text.slice(1)), /(?<=a)b/.test(text.slice(1)), /c$/.exec(text.slice(2, -1)).index);
}

const { indices } = /(?<first>a)(x)?(?<last>b)/d.exec("_ab");
show(indices, indices.groups);
"left 12-34 right".replace(/(\d+)-(\d+)/g, "");
show(RegExp.$1, RegExp.$3, RegExp.lastMatch, RegExp.lastParen, RegExp.leftContext, RegExp.rightContext);
show(RegExp("/[/]\n\\/").source, RegExp("").source, /a/gimsuy.flags, [..."a1b2".matchAll(/\d/g)].map((found) => found.index));
show(attempt(() => RegExp("(")), attempt(() => RegExp("a", "gg")), attempt(() => RegExp("(".repeat(1e5) + ")".repeat(1e5))));
show(attempt(() => Object.freeze(/a/g).test("a")), Object.assign(/a/y, { lastIndex: "1" }).test("ba"), /x/.compile("b", "i").test("B"));

// Without `u`, letters match by their single upper case, and never across the border of ASCII.
const cases = [
  [/ı/i, "iIı"], [/i/i, "ıİI"], [/s/i, "ſS"], [/[a-z]/i, "ſ\u212aK"], [/\w/i, "ſ\u212as"], [/\W/i, "sſ"], [/[^k]/i, "Kk\u212a"], [/å/i, "\u212bÅ"],
  [/[ß]/i, "ẞß"], [/ᾀ/i, "ᾈᾀ"], [/ς/i, "xΣ"], [/\xb5/i, "xΜ"], [/\345/i, "xÅ"], [/[a-]/i, "B-"], [/[--a]/i, "!Z"], [/\cA\c/i, "x\x01\\C"],
  [/(?<Ab>a)\k<Ab>/i, "xaA"], [/\k<a>/i, "xK<A>"], [/(a)\1\101/i, "xAaa"], [/\p{L}/i, "xP{l}"], [/[0-_]/i, "!x"], [/[\c\u{7}]/i, "xU"],
  [/[\W]/iu, "sſK\u212a-"], [/[\W]/iv, "sſK\u212a-"], [/\P{Ll}/iv, "nN0"], [/[\b]/v, "b\b"],
];
show(cases.map(([regexp, text]) => text.search(regexp)).join());

// A group has captured nothing while it is open.
show(/(a*\1)ab/.exec("aaab")[1], /(?<n>a*\k<n>)ab/.exec("aab")[1]);

// The short cuts end when the prototype changes, even in the middle of a call.
show("aa".replace(/a/, { toString() { Object.defineProperty(RegExp.prototype, "flags", { value: "" }); return "b"; } }));
RegExp.prototype.exec = () => null;
show(/a/.test("a"), "a".replace(/a/, "b"), "a".search(/a/));
