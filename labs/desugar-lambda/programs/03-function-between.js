const outer = {
  name: "outer",
  run() {
    const inner = { name: "inner", get() { return () => this.name; } };
    const mine = () => this.name;
    return [inner.get()(), mine()];
  },
};
console.log(outer.run());
