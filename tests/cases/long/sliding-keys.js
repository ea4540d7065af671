// flags: --max-heap=64M
// Storage follows what an object holds now, whatever it once held.
const kept = [];
for (let round = 0; round < 200; round++) {
  const table = round % 2 ? {} : [];
  for (let id = 0; id < 50000; id++) table[id] = id;
  for (let id = 3; id < 50000; id++) delete table[round % 4 < 2 ? id - 3 : 50002 - id];
  kept.push(table);
}
console.log(kept.slice(0, 4).map(table => Object.keys(table).join()));
