// `events`.
const EventEmitter = require("events");
class Clock extends EventEmitter {}
function Old() { EventEmitter.call(this); }
require("util").inherits(Old, EventEmitter);

const clock = new Clock(), note = name => (...values) => console.log(name, ...values), second = note("second");
clock.on("tick", function (n) { console.log("first", n, this === clock); clock.off("tick", second); }).on("tick", second).once("tick", note("once")).prependListener("tick", note("before"));
console.log(clock.listenerCount("tick"), clock.emit("tick", 1), clock.emit("tick", 2), clock.emit("tock"), clock.eventNames());
clock.on("newListener", name => console.log("added", name)).on("removeListener", name => console.log("removed", name)).once("x", second);
console.log(clock.listeners("x")[0] === second, clock.rawListeners("x")[0] === second, clock.removeAllListeners().eventNames());
console.log(new Old().on("a", note("old")).emit("a", 1, 2), new Old().eventNames(), EventEmitter.EventEmitter === EventEmitter, clock.getMaxListeners());
for (const reason of [new TypeError("mine"), "text"]) {
  try { clock.emit("error", reason); } catch (error) { console.log(error.code, error.message); }
}
try { clock.on("a", 1); } catch (error) { console.log(error.code, error.message); }

(async () => {
  setImmediate(() => clock.emit("ready", 1, 2));
  console.log(await EventEmitter.once(clock, "ready"));
  setImmediate(() => { clock.emit("n", 1); clock.emit("n", 2); clock.emit("error", new Error("over")); });
  try { for await (const values of EventEmitter.on(clock, "n")) console.log(values); } catch (error) { console.log(error.message, clock.eventNames()); }
})();
