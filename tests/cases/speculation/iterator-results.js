const { surprise } = require("./trials.js");

const giving = (result) => ({ [Symbol.iterator]: () => ({ next: () => result }) });
const first = (result) => [giving(result)];
surprise((values) => { for (const value of values) return value; return "none"; }, first({ value: 1, done: false }),
  first({ value: 2, done: "yes" }), first({ done: 0, value: 3 }), first({ get value() { return 4; }, done: false }),
  first(Object.create({ value: 5 })), first(6));
