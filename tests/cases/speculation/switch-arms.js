// An arm of a jump table that never ran is an exit, and so is a subject of a new type.
function run(code) {
  let total = 1, scale = 2;
  for (let at = 0; at < code.length; at++) {
    switch (code[at]) {
      case 10: total += scale; break;
      case 11: total -= 1; continue;
      case 12: scale++;
      case 13: total ^= scale; break;
      case 15: total /= 4; break;
      case 16: scale = "s"; break;
      case 17: return -total;
      case 18: at++; break;
      default: total = [total];
    }
    scale += 1;
  }
  return total;
}
const usual = [10, 11, 13, 10, 18, 17, 10];
for (const late of [10, 12, 15, 14, 5.5 * 2, "10", 16, 17]) {
  for (let i = 0; i < 20; i++) run(usual);
  console.log(late, run([...usual, late, 10]));
}
