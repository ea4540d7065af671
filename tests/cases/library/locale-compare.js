// Unicode's collation, for each width of string and each option.
const order = (words, options) => console.log(words.sort((a, b) => a.localeCompare(b, undefined, options)).join(" "));
order(["я", "Б", "ё", "е", "ж", "β", "Ά", "α", "z", "ǆ", "dz", "þ", "œuf", "of", "½", "1", "€", "😀", "あ", "ア", "中"]);
order(["a10", "a9", "a09b", "a٣", "a1.10", "a1.9", "a" + "9".repeat(30), "a1" + "0".repeat(30)], { numeric: true });

const pairs = [["a", "A"], ["a", "á"], ["á", "A"], ["a", "ā"], ["Ā", "a"], ["ā", "Ā"], ["é", "e\u0301"], ["a\0b", "ab"], ["", "\u200b"], ["x2", "x10"]];
for (const sensitivity of ["base", "accent", "case", "variant"]) {
  for (const numeric of [false, true]) {
    console.log(pairs.map(([a, b]) => a.localeCompare(b, "en", { sensitivity, numeric })).join(" "));
  }
}

// An early accent or capital counts for less than a late letter.
const filler = " lorem".repeat(50);
console.log(("É" + filler + "a").localeCompare("e" + filler + "b"), ("É" + filler).localeCompare("e" + filler), (filler + "e").localeCompare(filler + "e\u0301"));
console.log("\ud800".localeCompare("a"), "a".localeCompare("a\udc00"), "undefined".localeCompare());
try { "a".localeCompare("b", "en", { sensitivity: "some" }); } catch (error) { console.log(error.name); }
