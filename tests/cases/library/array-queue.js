// A long queue slides over its buffer. Its elements must survive collections while it does.
const queue = [];
let added = 0, taken = 0, misplaced = 0;
const add = () => queue.push({ number: added++ });
const take = () => { if (queue.shift().number !== taken++) misplaced++; };

for (let round = 0; round < 3; round++) {
  while (queue.length < 3000) add();
  for (let step = 0; step < 40000; step++) { take(); add(); }
  taken += queue.splice(0, 500).length;
  queue.unshift(queue.shift());
  while (queue.length > round) take();
}
console.log(added, taken, misplaced, queue.length);

// A queue of ints takes other values later, and is an array like any other.
const numbers = Array.from({ length: 2000 }, (_, index) => index);
numbers.shift();
numbers[0] = { text: "first" };
for (let step = 0; step < 100000; step++) [step, step];
delete numbers[1];
console.log(numbers.shift().text, numbers.shift(), numbers.length, numbers.at(-1), numbers[1997]);
numbers.length = 2;
console.log(numbers.concat(numbers).join(), numbers.splice(0).length, numbers.shift());
