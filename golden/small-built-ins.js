// nanojs --profile --function=wrap
function wrap(n) {
  const list = new Array();
  list.push(Math.min(parseInt(n), 3, Math.random()));
  return Array.isArray(list) && Number.isInteger(n);
}
print(wrap(7));
