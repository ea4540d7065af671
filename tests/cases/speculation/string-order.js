const { surprise } = require("./trials.js");

const texts = [["b"], ["a"], ["A"], [""], ["é"], ["\u4e2d"], [[98]], [["ab"]]];
surprise((s) => [s[0] < "a", s[0] <= "a", s[0] > "a", s[0] >= "a", s[0] === "a", s[0] == "a"].join(), ["z"], ...texts);
surprise((s) => `${s[0] < "aa"} ${s[0] === ""} ${s[0] === s.charAt(0)}`, ["z"], ...texts);
surprise((n) => `${String.fromCharCode(n) === "a"} ${String.fromCharCode(n) < "b"}`, [97], [97 + 65536], [98]);
surprise((a, b) => [a < b, a <= b, a > b, a >= b].join(), ["ab", "b"],
  ["ab", "ab"], ["abc", "ab"], ["", "a"], ["\u4e2d", "z"], ["10", 9], ["a", NaN], ["x".repeat(40) + "a", "x".repeat(40) + "b"]);
