import _, { chunk, cloneDeep, debounce, groupBy, isEqual, template } from "lodash-es";
import merge from "lodash-es/merge.js";

const value = { list: chunk([1, 2, 3], 2), map: new Map([[1, new Date(0)]]), bytes: Uint8Array.of(1) };
console.log(cloneDeep(value), isEqual(cloneDeep(value), value), groupBy([1.2, 1.7, 2.1], Math.floor), merge({ a: [{ b: 1 }] }, { a: [{ c: 2 }] }));
console.log(template("<%- text %>!")({ text: "<b>" }), _(["b a", "c"]).map(_.camelCase).sortBy().value());
const once = debounce(console.log, 5);
["first", "last"].forEach(word => once(word));
