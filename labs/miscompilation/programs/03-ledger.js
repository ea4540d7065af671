// A report: "The totals drift, though we took care that they would not."
function add(account, amount) {
  const total = +account.total, given = +amount, carried = +account.carried;
  const wanted = given - -carried;
  const taken = (total + wanted) - total;
  const missed = wanted + -taken;
  return { total: total + wanted * 1, carried: missed / 1, half: total / 2 };
}
let account = { total: 1e9, carried: 0 };
for (let day = 0; day < 200; day++) account = add(account, 0.01);
console.log(account.total);
