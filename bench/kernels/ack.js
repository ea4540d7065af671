// Ackermann's function: deep recursion, half of it in tail position.
function ack(m, n) {
  if (m === 0) return n + 1;
  if (n === 0) return ack(m - 1, 1);
  return ack(m - 1, ack(m, n - 1));
}

let total = 0;
for (let round = 0; round < 8; round++) total += ack(3, 8 + (round & 1));
console.log(total);
