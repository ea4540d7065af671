// A report: "The alarm count is off, but only on some days."
function judge(reading, threshold, muted) {
  const level = +reading, limit = +threshold, quiet = !!muted;
  const low = level / 4, high = limit * 2;
  const isSpike = level > high, isFlat = low == limit;
  const isFine = !isSpike && !isFlat;
  const needsLook = !(level < limit);
  return (needsLook ? 1 : 0) + (quiet === true ? 0 : isFine ? 2 : 4);
}
const days = [["3", "12", "40"], ["7", "", "9"], ["11", "n/a", "2"]];
console.log(days.map(day => day.reduce((sum, reading) => sum + judge(reading, 10, false), 0)));
