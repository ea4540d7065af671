// nanojs --profile --function=wrap
function wrap(n) {
  const list = new Array();
  list.push(Math.min(parseInt(n), 3, Math.random()));
  return Array.isArray(list);
}
print(wrap(7));
