const box = {
  size: 3,
  *twice() { yield () => this.size; yield () => this.size * 2; },
  later() { return (async () => { await 0; return this.size; })(); },
};
for (const get of box.twice()) console.log(get());
box.later().then(console.log);
