// A frozen array is read as fast as any other.
const table = Object.freeze(Array.from({ length: 1000 }, (_, i) => i * 7 % 13));
function work() {
  let sum = table.indexOf(12);
  for (let i = 0; i < table.length; i++) sum += table[i];
  for (const entry of table) sum += entry;
  return sum + table.reduce((all, entry) => all + entry, 0);
}
let total = 0;
for (let round = 0; round < 10000; round++) total += work();
console.log(total);
