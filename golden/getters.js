// nanojs --profile --function=sizeOf
class Sized {
  get size() {
    return this.n;
  }
}
function sizeOf(thing) {
  return thing instanceof Sized ? thing.size : 0;
}
print(sizeOf(Object.assign(new Sized(), { n: 2 })));
