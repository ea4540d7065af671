// Two classes, and two members called `#n`.
class Outer {
  #n = 1;
  static Inner = class {
    #n = 2;
    static has(object) {
      return #n in object;
    }
  };
}
print(Outer.Inner.has(new Outer()));
