const box = { size: 3, get() { return () => (lambda () { this.size })(); } };
console.log(box.get()());
