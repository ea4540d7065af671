// Just above a tie, an integer rounds up, however far down its last set bit lies.
const above = 2n ** 128n + 2n ** 75n + 4n, hex = above.toString(16);
console.log(Number(above), Number("0x" + hex), parseInt(hex, 16), 0x100000000000008000000000000000004);
console.log(Number(-above), new Number(above) + 0, parseInt("-" + hex, 16), Number(String(above)), parseInt(String(above)), JSON.parse(String(above)));
console.log(0o4000000000000000020000000000000000000000004, 04000000000000000020000000000000000000000004, Object.keys({ 0x100000000000008000000000000000004: 1 }));

// Below a tie, at one with an even and with an odd neighbour, and above it by a bit in each word.
for (const top of [64n, 65n, 127n, 128n, 129n, 200n, 1022n]) {
  const tie = (1n << top) + (1n << top - 53n), ulp = 2 ** Number(top - 52n);
  const cases = [tie - 1n, tie, tie + (1n << top - 52n), tie + 1n, tie + (1n << top - 54n), tie + (1n << (top - 54n) / 2n)];
  const routes = [
    Number,
    it => Number("0b" + it.toString(2)),
    it => +("0o" + it.toString(8)),
    it => parseInt(it.toString(32), 32),
    it => parseInt(it.toString(10)),
  ];
  console.log(routes.map(route => cases.map(it => (route(it) - 2 ** Number(top)) / ulp).join("")).join(" "));
}

// The last tie lies between the largest double and infinity.
const edge = 2n ** 1024n - 2n ** 970n;
console.log(Number(edge - 1n), Number(edge), Number(-(2n ** 5000n)), Number("0x" + edge.toString(16)), Number(0n), Number("0x00"));
console.log(above > 2 ** 128, above < Number(above), above == Number(above), edge < Infinity);
