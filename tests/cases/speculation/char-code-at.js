const { show, surprise } = require("./trials.js");

const rope = "a".repeat(40) + "\u20ac".repeat(40);
surprise((s, i) => s.charCodeAt(i), ["abc", 1],
  ["abc", 3], ["abc", -1], ["abc", 1.5], ["abc"], [rope, 50], [new String("xyz"), 0], [5, 0]);
surprise((s, i) => s.charAt(i), ["abc", 1], ["abc", 3], [rope, 50]);
surprise((s, i) => s[i], ["abc", 1], ["abc", 3], [rope, 50]);
surprise((n) => String.fromCharCode(n), [97], [0x20ac], [65536 + 98], [99.5]);

const first = () => "abc".charCodeAt(0);
show("before", first);
String.prototype.charCodeAt = () => "replaced";
show("after", first);
