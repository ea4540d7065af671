"use strict";
function who(n) { return n === 0 ? this : who(n - 1); }
console.log(who.call("me", 0), who.call("me", 1));
