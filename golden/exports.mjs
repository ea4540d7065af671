// An importer sees `count` change.
export let count = 0;
export function tick() {
  count++;
}
tick();
print(count);
