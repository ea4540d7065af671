// A script's own `URL` or `Map` is not the one that a file it loads sees.
console.log(typeof Set, atob, typeof Proxy);
const Promise = require("./support/sees-built-ins.cjs");
const URL = "mine";
let { Map, other, Symbol = 4 } = { Map: 1, other: 2 };
class Buffer {}
function Set() {
  return URL + other;
}
var atob = 5;
for (var btoa of [6]);
{
  function Proxy() {}
}
var [WeakMap] = [7];
console.log(Promise.atLoad, Promise());
console.log(URL, Map, Symbol, Buffer, Set(), atob, btoa, Proxy, WeakMap, (() => eval("Map + atob"))());
try {
  (() => Reflect)();
} catch (error) {
  console.log(error.name);
}
const Reflect = 0;
