// Building, scanning, splitting and counting words.
const syllables = ["na", "no", "pa", "ss", "ir", "ty", "pe", "lo", "wer", "box", "in", "fer"];
let seed = 7;

function makeText(wordCount) {
  let text = "";
  for (let index = 0; index < wordCount; index++) {
    seed = (seed * 75 + 74) % 65537;
    for (let rest = seed % 1500; rest > 0; rest = Math.floor(rest / 12)) text += syllables[rest % 12];
    text += index % 11 === 10 ? ". " : " ";
  }
  return text;
}

function hash(text) {
  let value = 0;
  for (let index = 0; index < text.length; index++) value = (value * 31 + text.charCodeAt(index)) | 0;
  return value;
}

function countVowels(text) {
  let count = 0;
  for (let index = 0; index < text.length; index++) {
    const letter = text[index];
    if (letter === "a" || letter === "e" || letter === "i" || letter === "o") count++;
  }
  return count;
}

function report(text) {
  const counts = new Map();
  for (const word of text.split(" ")) {
    const bare = word.endsWith(".") ? word.slice(0, -1) : word;
    counts.set(bare, (counts.get(bare) || 0) + 1);
  }
  const lines = [];
  for (const [word, count] of counts) lines.push(`${word.charAt(0).toUpperCase()}${word.slice(1)}: ${count}`);
  return lines.sort().join("\n");
}

let checksum = 0;
for (let round = 0; round < 120; round++) {
  const text = makeText(5000);
  checksum = (checksum + hash(text) + countVowels(text) + hash(report(text)) + text.indexOf("boxfer")) | 0;
}
console.log(checksum);
