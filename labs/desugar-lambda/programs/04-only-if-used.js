function scale(list, factor) { return list.map(n => n * factor); }
function maker() { return function () { return () => this.tag; }; }
console.log(scale([1, 2], 3), maker().call({ tag: "own" })());
