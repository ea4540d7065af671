function makers() {
  const all = [];
  for (let i = 0; i < 3; i++) { let own = i; all.push(() => own++ + i); }
  return all;
}
const all = makers();
console.log(all.map(next => next()), all.map(next => next()));
