// nanojs --profile --function=share
function share(total, people) {
  if (people === 0) return "nobody to share " + total;
  return total / people;
}

print(share(20, 4));
