const { show, surprise } = require("./trials.js");

const inheriting = Object.create({ x: "inherited" });
const computing = { get x() { return "getter"; } };
const proxy = new Proxy({}, { get: () => "trap" });
surprise((p) => p.x, [{ x: 1, y: 2 }],
  [{ y: 1, x: 2 }], [{}], [inheriting], [computing], [proxy], ["text"], [7], [null]);
surprise((p) => { "use strict"; p.x = 5; return p.x; }, [{ x: 1 }],
  [{}], [Object.freeze({ x: 1 })], [computing], [7]);
surprise((p, key) => p[key], [{ x: 1, y: 2 }, "x"], [{ x: 1, y: 2 }, "y"], [[8], 0]);

const point = { x: 1, y: 2 };
function getY(p) { return p.y; }
show("before", () => getY(point));
delete point.x;
show("another property deleted", () => getY(point));
Object.defineProperty(point, "y", { get: () => "accessor" });
show("redefined", () => getY(point));

function Empty() {}
function fill() { const made = new Empty(); made.z = 1; return made.z; }
show("added", fill);
Object.defineProperty(Empty.prototype, "z", { get: () => "kept out", set() {} });
show("a setter has appeared", fill);
