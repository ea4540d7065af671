// nanojs --profile --function=notify
function add(a, b) {
  return a + b;
}
function notify(listener) {
  return listener(2);
}
print(notify(add.bind(null, 1)));
