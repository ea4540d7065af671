function account() {
  let balance = 0;
  const get = () => balance, add = n => { balance += n; };
  add(5);
  balance *= 2;
  return [get(), balance];
}
console.log(account());
