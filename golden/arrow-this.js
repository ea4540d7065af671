// nanojs --function=costs
const shop = {
  price: 3,
  costs(counts) { return counts.map((count) => count * this.price); },
};
print(shop.costs([1, 2]).join());
