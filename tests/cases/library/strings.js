// Strings of one and two bytes a unit, mixed; templates; lengths past the limit; collation.
const show = (...values) => console.log(JSON.stringify(values));
const attempt = (action) => { try { return action(); } catch (error) { return error.name; } };

// The bytes of the needle are in the text, but across two units.
const straddling = "\u4100\u0100\u0041\u0141";
show(straddling.indexOf("A"), straddling.lastIndexOf("A"), "\u4101\u0101".indexOf("\u0141"), "\u4101\u0101".lastIndexOf("\u0141"));
const wideButLatin = ("\u20ac" + "abcdefghijklmnopqrstuvwxyz").slice(1);
show("-abcdefghijklmnopqrstuvwxyz".indexOf(wideButLatin), wideButLatin.includes("xyz"), "abc".indexOf("\u20ac"));
show("abc".indexOf("", 9), "abc".lastIndexOf(""), "abab".lastIndexOf("ab", 1), "abc".endsWith("b", 2), "abc".startsWith("", 9));

show("a,b,".split(","), "".split(","), "".split(""), "abc".split("", 2), "a--b".split("--", 1), "ab".split(), "ab".split(undefined, 0));
show("abc".replace("b", "[$`|$&|$'|$$|$1|$<x>|$]"), "aaa".replaceAll("aa", "b"), "ab".replaceAll("", "-"), "ab".replace("b", (...all) => all));
show("ab".padStart(7, "xyz"), "ab".padEnd(5, "\u20ac"), "ab".padEnd(9, ""), "ab".repeat(3), "".repeat(2 ** 40), "abc".repeat(5000).slice(-4));
show(attempt(() => "ab".repeat(2 ** 30)), attempt(() => "a".padEnd(2 ** 40)), attempt(() => "a".repeat(-1)));
show(" \ufeff\n".trim(), " a ".trimStart(), "abcdef".substr(-3, 2), "abcdef".substring(4, NaN), "abcdef".slice(4, 2), "abc".at(-1));

show("Stra\u00dfe \u00ff\u00b5".toUpperCase(), "\u039f\u0394\u039f\u03a3 \u0130".toLowerCase(), "a\ud800b".toUpperCase(), [..."a\u{1f600}\ud83d"]);
show("e\u0301\ud800".normalize(), "\ufb01".normalize("NFKD"), "a\udc00".toWellFormed(), "\u{1f600}".isWellFormed());

const words = ["b", "B", "a", "A", "\u00e4", "\u00e1b", "ab", "Ab", "aB", "a b", "a-b", "_", "10", "9", "Z", "\u00df", "st", "sr", "\u00d8l", "pl", ""];
show(words.sort((left, right) => left.localeCompare(right)));
show(["v10", "v9", "V9b", "v09a"].sort((left, right) => left.localeCompare(right, "en", { numeric: true })));
show("\u00e9".localeCompare("e\u0301"), "\u00c9".localeCompare("e", "en", { sensitivity: "base" }));

show(encodeURI("a b/\u00e9?\u{1f600}#"), encodeURIComponent("a&b=c"), decodeURI("%2f%41%C3%A9"), decodeURIComponent("%2f%F0%9F%98%80"));
show(["%", "%C0%80", "%ED%A0%80", "%80", "%E2%82"].map((text) => attempt(() => decodeURI(text))), attempt(() => encodeURI("\ud800")));
show(escape("a \u00e9\u20ac+"), unescape("%u20AC%e9%u12%"));
