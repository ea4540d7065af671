// Methods leap over the gaps of an array as long as there can be.
const sparse = () => Object.assign([], { 3: "a", 2e9: "b", 4294967290: "c" });
const show = (array) => console.log(array.length, Object.entries(array).join(" "));

console.log(sparse().indexOf("c"), sparse().lastIndexOf("a"), sparse().includes("d"));
console.log(sparse().reduceRight((text, letter) => text + letter), sparse().join(""), sparse().flat().join());
show(sparse().map((letter) => letter.toUpperCase()));
show(sparse().slice(4));
show([0].concat(sparse()));
show(sparse().reverse());
show(sparse().sort());
show(sparse().copyWithin(0, 2));

const moved = sparse();
moved.shift();
moved.unshift("x", "y");
moved.splice(10, 1e9);
show(moved);

// What a callback adds further on is still seen, and so is what a prototype has.
const growing = Object.setPrototypeOf(sparse(), Object.assign([], { 1e9: "inherited" }));
growing.forEach((letter, index) => {
  console.log(index, letter);
  growing[3e9] = "added";
});

console.log([].indexOf.call({ length: 2 ** 53 - 1, [2 ** 40]: "far" }, "far"));
try { sparse().join(); } catch (error) { console.log(error.name); }
