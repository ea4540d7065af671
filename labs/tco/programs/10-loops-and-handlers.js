function retry(n, log) {
  for (let i = 0; i < 2; i++) {
    try { if (i === n) throw i; } catch (error) { log.push(() => error + n); }
  }
  return n === 0 ? log : retry(n - 1, log);
}
console.log(retry(2, []).map(get => get()));
