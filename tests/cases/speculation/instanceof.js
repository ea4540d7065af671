const { show } = require("./trials.js");

function Animal() {}
let pet = new Animal();
const test = () => pet instanceof Animal;
show("before", test);
const original = Animal.prototype;
Animal.prototype = {};
show("prototype replaced", test);
Object.setPrototypeOf(original, Animal.prototype);
show("chain extended", test);
pet = 7;
show("a number", test);
pet = new Proxy({}, { getPrototypeOf: () => Animal.prototype });
show("a proxy", test);

class Plant {}
const isPlant = () => 7 instanceof Plant;
show("a class", isPlant);
Object.defineProperty(Plant, Symbol.hasInstance, { value: (n) => n === 7 });
show("with hasInstance", isPlant);
