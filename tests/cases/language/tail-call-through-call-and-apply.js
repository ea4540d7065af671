// `call`, `apply` and `Reflect.apply` end in a tail call, so a loop through them takes no stack.
"use strict";
function viaCall(n) { return n === 0 ? this : viaCall.call("call", n - 1); }
function viaApply(n) { return n === 0 ? this : viaApply.apply("apply", [n - 1]); }
function viaReflect(n) { return n === 0 ? this : Reflect.apply(viaReflect, "reflect", [n - 1]); }
console.log(viaCall(150000), viaApply(150000), viaReflect(150000));
class Point {}
try { (() => Point.call(null))(); } catch (error) { console.log(error.name); }
