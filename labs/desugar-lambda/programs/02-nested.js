const box = { size: 3, deep() { return () => () => this.size; } };
console.log(box.deep()().call({ size: 4 }));
