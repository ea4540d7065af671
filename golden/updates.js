// nanojs --function=f
function f(find) {
  find().hits += 1;
}
const page = { hits: 0 };
f(() => page);
print(page.hits);
