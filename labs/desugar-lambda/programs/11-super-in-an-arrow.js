class Late extends Array {
  constructor() {
    const start = () => super(4), size = () => this.length;
    start();
    console.log(size(), this instanceof Late);
  }
}
new Late();
