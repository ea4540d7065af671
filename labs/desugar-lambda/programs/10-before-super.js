class Early extends Object {
  constructor() {
    const peek = () => this.size;
    try { peek(); } catch (error) { console.log(error.name); }
    super();
    this.size = 3;
    console.log(peek());
  }
}
new Early();
