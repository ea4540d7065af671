// The quick paths for dense arrays give what the standard's steps give.
const show = (...values) => console.log(values.map((value) => JSON.stringify(value)).join(" "));
const shape = (array) => `${array.length}:${Object.keys(array)}`;

// Holes stay holes, except in the methods that copy by value.
const holey = () => [1, , 3, , 5];
show(shape(holey().slice(1)), shape(holey().concat(holey())), shape(holey().reverse().copyWithin(0, 1)));
show(shape(holey().map(String)), shape(holey().toReversed()), shape(holey().with(0, 0)), holey().flat());
show(holey().indexOf(undefined), holey().includes(undefined), holey().findIndex((x) => x === undefined));

// A number is found however it is stored.
show([1, 0, 2].indexOf(-0), [0.5 + 0.5, 2.5].indexOf(1), [1, 2].indexOf(0.5 * 4), [NaN].includes(NaN));
show(["ab"].indexOf("a".concat("b")), [1n].includes(1n), [1].includes("1"), [1, 2, 1].lastIndexOf(1, -2));

const spliced = [0, 1, 2, 3, 4, 5];
show(spliced.splice(1, 2, "a", "b", "c"), spliced.splice(-2), spliced.splice(0, 1), spliced.unshift({}), spliced);

// An argument or a callback may change the array under the method.
let array = [1, 2, 3, 4];
const shrinking = { valueOf: () => ((array.length = 1), 0) };
show(shape(array.slice(shrinking)));
array = [1, 2, 3, 4];
show(shape(array.splice(shrinking, 2)), shape(array));
array = [1, 2, 3, 4];
show(array.includes(undefined, shrinking));
array = [1, 2, 3, 4];
show(shape(array.map((x) => array.pop() + x)));
array = [1, 2];
array.forEach((x) => array.push(x));
show(array);

// An array that contains itself joins as if that element were empty, also after an exception.
const cyclic = [1, [2]];
cyclic[1].push(cyclic, 3);
cyclic.push(Symbol());
try { cyclic.join(); } catch (error) { show(error.name); }
cyclic.pop();
show(cyclic.join("-"));
try { cyclic.flat(Infinity); } catch (error) { show(error.name); }

try { Object.freeze([1]).pop(); } catch (error) { show(error.name); }

// The quick paths end when a program changes what they rest on.
class Stack extends Array {}
show([1].slice() instanceof Stack, Stack.of(1).slice() instanceof Stack);
Object.defineProperty(Array, Symbol.species, { value: Stack });
show([1].slice() instanceof Stack, [1].map((x) => x) instanceof Stack);
Array.prototype[1] = "inherited";
show(holey().indexOf("inherited"), shape(holey().slice(0, 2)), [0, ,].pop());
