// A field's value is a function of its own, so `await` is a name there even in an async function.
var await = 'name';
async function f() {
  const Base = class { base = await };
  class A extends Base {
    plain = await;
    inner = [await];
    [await 'key'] = await;
    arrow = async () => this.last = await 'awaited';
    async method() { return this.last = await 'again' }
  }
  const a = new A(), { fallback = await 'default' } = class extends { Base }.Base { x = await };
  console.log(a.base, a.plain, a.inner[0], a.key, await a.arrow(), await a.method(), fallback);
}
f();
