// nanojs --profile --function=addUp
let total = 0.5;
function addUp(n) {
  for (let i = 0; i < n; i++) total += i;
}
addUp(3);
print(total);
