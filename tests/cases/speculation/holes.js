const { show, surprise } = require("./trials.js");

surprise((xs) => xs[1], [["a", "b"]], [["a", , "c"]], [new Array(3)]);
surprise((xs) => xs[1] + 1, [[1, 2]], [[1, , 3]]);
surprise((xs) => xs[1] * 2, [[0.5, 1.5]], [[0.5, , 1.5]]);
surprise((xs) => { xs[1] = 7; return Object.keys(xs).join(); }, [[1, 2, 3]], [[1, , 3]]);
surprise((xs) => { let s = ""; for (const x of xs) s += x; return s; }, [[1, 2]], [[1, , 3]]);

const list = [1, 2, 3];
const middle = () => list[1];
show("present", middle);
delete list[1];
show("deleted", middle);
