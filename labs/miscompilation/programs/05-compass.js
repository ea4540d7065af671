// A report: "A robot that stands still sometimes faces the other way."
function heading(stepsEast, stepsNorth, isParked) {
  const east = stepsEast | 0, north = stepsNorth | 0, parked = !!isParked;
  const x = parked ? east * 0 : (east + north) - north;
  const y = parked ? north - north : north + 0;
  const back = ~east + 1, same = (north + north) / 2;
  return Math.round(Math.atan2(y, x) * 100) + (back & 0) + (!(same <= north) ? 1 : 0);
}
let sum = 0;
for (const east of [3, 0, -2]) for (const north of [1, -4]) for (const parked of [0, 1]) sum += heading(east, north, parked);
console.log(sum);
