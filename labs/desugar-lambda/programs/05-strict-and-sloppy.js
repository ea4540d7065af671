function sloppy() { return (() => typeof this)(); }
function strict() { "use strict"; return (() => typeof this)(); }
console.log(sloppy.call(5), strict.call(5), (() => this === globalThis).call({}));
