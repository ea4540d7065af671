const { show } = require("./trials.js");

class Square { side = 3; get area() { return this.side * this.side; } }
const square = new Square();
function area(shape) { return shape.area; }
show("before", () => area(square));
Object.defineProperty(Square.prototype, "area", { get() { return -this.side; } });
show("getter replaced", () => area(square));
Object.defineProperty(Square.prototype, "area", { value: "data" });
show("no longer a getter", () => area(square));

// Two objects of one shape, each with a getter of its own.
const giving = (value) => ({ get area() { return value; } });
function ownArea(shape) { return shape.area; }
const [one, two] = [giving(1), giving(2)];
show("own getter", () => ownArea(one));
show("another's own getter", () => ownArea(two));
