// A getter is handed the arguments object, whose elements are still tied to the parameters.
Object.defineProperty(Object.prototype, 'nine', { get() { this[0] = 9 }, configurable: true });
function f(a) { arguments.nine; return a }
console.log(f(1));
