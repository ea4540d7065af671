const { show } = require("./trials.js");

const multiplier = (factor) => (n) => n * factor;
let step = multiplier(2);
function twice(n) { return step(step(n)); }
const run = () => twice(3);
show("before", run);
step = multiplier(5);
show("same code, other captures", run);
step = (n) => n + 0.5;
show("other code", run);
step = Math.sqrt.bind(null, 16);
show("bound", run);
step = class {};
show("a class", run);
step = undefined;
show("no function", run);
