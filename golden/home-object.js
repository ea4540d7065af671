// `super` depends on where the method is written, and not on `this`.
const child = {
  __proto__: { name: "parent" },
  above() {
    return super.name;
  },
};
print(child.above.call({}));
