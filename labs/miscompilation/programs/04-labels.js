// A report: "Some rows of the table have the wrong label."
class Price {
  constructor(cents) { this.cents = cents; }
  valueOf() { return this.cents; }
  toString() { return "$" + this.cents / 100; }
}
function cell(value, unit, count) {
  const suffix = `${unit}`, times = +count;
  if (value == null) return "-";
  const text = value + '', amount = '' + times;
  return (suffix === '' ? text : text + " " + ('' + suffix)) + " x" + amount;
}
const rows = [[1.5, "kg", 2], [null, "", 1], ["tea", "", 3], [new Price(250), "each", 1], [[1, 2], "m", 1]];
console.log(rows.map(row => cell(...row)).join("|").length);
