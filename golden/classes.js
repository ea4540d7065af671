// A derived class with a private field.
class Counter extends Object {
  #count = 0;
  constructor(step) {
    super();
    this.step = step;
  }
  next() {
    return (this.#count += this.step);
  }
}
print(new Counter(2).next());
