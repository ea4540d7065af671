const box = { size: 3, sizes() { return [1, 2].map(n => n * this.size); } };
console.log(box.sizes());
