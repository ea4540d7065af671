// expect last.list: any
// expect last.back: int
// expect describe.value: any
// expect force.value: any
function last(list, back) { return list[back - 1] ?? list * 1; }
function describe(value) { return typeof value === "number" ? value * 2 : 0; }
function force(value) { return value() - value * 0; }
console.log([[1], [2]].flatMap(last), [1, "a"].flatMap(describe), [() => 1].flatMap(force));
