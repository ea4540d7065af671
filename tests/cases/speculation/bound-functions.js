const { show } = require("./trials.js");

function small(a, b) { return `${this?.name} ${a} ${b}`; }
// Too large to inline at a rare call, so it is called directly.
function large(a, b) { return [this?.name, a, a, a, a, a, a, a, a, a, a, b, b, b, b, b, b, b].join("") + a + b + a + b + a + b + a + b + a + b; }

for (const target of [small, large]) {
  const surprises = {
    "another this": target.bind({ name: "second" }, 1),
    "a primitive this": target.bind(undefined, 1),
    "another argument": target.bind({ name: "first" }, 0.5),
    "fewer arguments": target.bind({ name: "first" }),
    "more arguments": target.bind({ name: "first" }, 1, "bound"),
    "not bound": target,
    "bound twice": target.bind({ name: "inner" }).bind({ name: "outer" }, 1),
    "another target": ((a, b) => a - b).bind(null, 1),
    "a built-in": Math.max.bind(null, 1),
    "a class": class {}.bind(null, 1),
    "a proxy": new Proxy(target.bind({ name: "proxied" }, 1), {}),
    "no function": 1,
  };
  for (const [label, surprise] of Object.entries(surprises)) {
    const notify = (0, eval)("(listener) => [listener(2)][0]");
    for (let call = 0; call < 8; call++) notify(target.bind({ name: "first" }, 1));
    show(label, () => notify(surprise));
  }
}

const BoundClass = class {}.bind(null);
show("always a class", () => [BoundClass()]);

function Point(x, y) { this.sum = x + y; this.isNew = new.target === Point; }
const BoundPoint = Point.bind({ sum: "the bound this" }, 1);
show("new", () => JSON.stringify(new BoundPoint(2)));
