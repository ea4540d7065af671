// A sales report: grouping, sorting, deep copies and a compiled template.
const _ = require("lodash");

const towns = ["São Paulo", "new york", "Zürich", "cape-town", "OSAKA"];
const orders = _.times(20000, (id) => ({
  id,
  town: towns[(id * 7) % 5],
  buyer: { name: `buyer ${(id * 31) % 211}`, isMember: id % 3 === 0 },
  lines: _.range(1 + (id % 4)).map((line) => ({ price: ((id + line) * 37) % 500, count: 1 + line })),
}));
const worth = (order) => _.sumBy(order.lines, (line) => line.price * line.count);

const report = _(orders)
  .filter({ buyer: { isMember: true } })
  .groupBy((order) => _.startCase(_.deburr(order.town).toLowerCase()))
  .map((group, town) => ({ town, total: _.sumBy(group, worth), buyers: _.uniqBy(group, "buyer.name").length }))
  .orderBy(["total", "town"], ["desc", "asc"])
  .value();
console.log(report);

const line = _.template("<%- town %> & co: <%= _.padStart(total, 10, '.') %>");
console.log(report.map((row) => line(row)).join("\n"));

const copy = _.cloneDeep(orders);
console.log(_.isEqual(copy, orders), _.isEqual(_.set(copy, "[19999].lines[0].price", -1), orders));
console.log(_.merge({ a: [{ b: 1 }], d: new Date(0) }, { a: [{ c: 2 }, /x/g] }));
console.log(_.chunk(_.sortedUniq(_.sortBy(_.flatMap(orders, "lines").map((it) => it.price % 23))), 10));
console.log(_.zipObject(towns.map(_.snakeCase), _.map(towns, _.curry(_.truncate, 2)(_, { length: 7 }))));
_.debounce((word) => console.log("debounced", word), 5)("once");
