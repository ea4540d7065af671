function pick() { return "old"; }
function ask() { return pick() + "!"; }
console.log(ask());
pick = function other() { return "new"; };
console.log(ask());
