// Code that is running, or that other code has inlined, stays alive when no closure of it is left.
const churn = () => { for (let i = 0; i < 4; i++) Function(`return [${i}, ${Math.random()}]`)(); };
const holder = {};

let total = 0;
for (let round = 0; round < 4; round++) {
  holder.run = Function("holder", "churn", `
    holder.run = null;
    let text = "";
    for (let i = 0; i < 40; i++) {
      if (i % 16 === 15) churn();
      text += i === 30 ? ${round}n * 10n ** 20n : { only${round}: "constant ${round}" }.only${round}[9];
    }
    return text.length;`);
  total += holder.run(holder, churn);
}
console.log(total);

// The caller is specialized to a callee that then dies, and meets others that may get its address.
const apply = (f, x) => f(x) + 1;
let sum = 0;
for (let round = 0; round < 6; round++) {
  const make = Function(`return step => x => x * ${round} + step`)();
  for (let i = 0; i < 12; i++) sum += apply(make(i), 2);
  churn();
}
console.log(sum);

// A frame returns into code that was replaced while it waited.
function descend(depth, value) {
  if (depth === 0) return churn(), value;
  const below = descend(depth - 1, depth % 8 ? value : value + 0.5);
  return below + { one: 1 }.one;
}
for (let i = 0; i < 5; i++) descend(3, i);
console.log(descend(40, 1), descend(10, "s"));

const generator = (0, eval)("(function* () { for (let i = 0; i < 3; i++) yield 'turn ' + i; })()");
for (const turn of generator) churn(), console.log(turn);
