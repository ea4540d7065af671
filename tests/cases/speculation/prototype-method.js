const { show } = require("./trials.js");

class Base { name() { return "base"; } }
class Derived extends Base { viaSuper() { return super.name(); } }
const object = new Derived();
const names = () => `${object.name()} ${object.viaSuper()}`;
show("before", names);
Base.prototype.name = () => "replaced";
show("replaced", names);
Derived.prototype.name = () => "between";
show("shadowed by a prototype", names);
object.name = () => "own";
show("shadowed by the object", names);
Object.setPrototypeOf(Derived.prototype, { name: () => "adopted" });
show("another chain", names);

// The method changes under a frame that is already running.
class Dial { read() { return 1; } }
function turn(dial) {
  let sum = 0;
  for (let i = 0; i < 200; i++) {
    sum += dial.read();
    Reflect.set(i === 149 ? Dial.prototype : {}, "read", () => 100);
  }
  return sum;
}
console.log(turn(new Dial()));
