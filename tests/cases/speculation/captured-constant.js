const { show } = require("./trials.js");

const adder = (amount) => (n) => n + amount;
const addOne = adder(1);
show("the only closure", () => addOne(1));
const addText = adder("!");
show("a second closure", () => addText(1));
show("the first again", () => addOne(1));

(function () {
  let limit = 1;
  var late;
  const read = () => `${limit} ${late}`;
  show("before", read);
  late = "set";
  show("assigned for the first time", read);
  limit = 2;
  show("reassigned", read);

  const early = () => pending;
  show("in its dead zone", early);
  const pending = "ready";
  show("initialised", early);
})();
