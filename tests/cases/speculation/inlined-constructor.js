const { show } = require("./trials.js");

let result;
let Point = function (x) { this.x = x; return result; };
Point.prototype.kind = "first";
function make() { const p = new Point(1); return `${p.x} ${p.kind}`; }
show("before", make);
Point.prototype = { kind: "second" };
show("prototype replaced", make);
result = { x: "other" };
show("returns an object", make);
result = 7;
show("returns a number", make);
Point = class { kind = "field"; };
show("constructor replaced", make);
Point = () => {};
show("not a constructor", make);

class Parent { constructor() { this.from = "parent"; } }
class Child extends Parent {}
const origin = () => new Child().from;
show("derived", origin);
Object.setPrototypeOf(Child, class { from = "stranger"; });
show("parent replaced", origin);
