class Base { greet() { return "hello, " + this.name; } }
class Button extends Base {
  name = "button";
  press = () => this.name;
  greeter(pick = () => this.name) { return () => super.greet() + " " + pick(); }
}
const { press } = new Button();
console.log(press(), new Button().greeter()());
