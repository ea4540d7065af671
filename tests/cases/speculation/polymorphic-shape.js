const { show } = require("./trials.js");

function total(items) {
  let sum = 0;
  for (let i = 0; i < items.length; i++) sum += items[i].size;
  return sum;
}
const items = [{ size: 1 }, { a: 0, size: 2 }, Object.create({ size: 4 })];
show("three shapes", () => total(items));
Object.getPrototypeOf(items[2]).size = 8;
show("the inherited one changes", () => total(items));
items.push({ b: 0, c: 0, size: 0.5 });
show("a fourth", () => total(items));
for (const key of "defghijk") items.push({ [key]: 0, size: 16 });
show("too many", () => total(items));
items.push({});
show("one lacks it", () => total(items));
