// nanojs --profile --function=push
function push(list, value) {
  const node = { value, next: null };
  node.next = list.head;
  list.head = node;
  list.size += 1;
}
const list = { head: null, size: 0 };
for (let i = 0; i < 3; i++) push(list, "item " + i);
print(list.size, list.head.value);
