// Closures that share and write the variables that they capture.
function makeAccount(balance) {
  let operations = 0;
  return {
    deposit(amount) { operations++; balance += amount; },
    withdraw(amount) {
      operations++;
      if (amount > balance) return false;
      balance -= amount;
      return true;
    },
    summary: () => balance + operations,
  };
}

function makeRandom(seed) {
  return () => (seed = (seed * 75 + 74) % 65537);
}

function makeCounter(step) {
  let count = 0;
  return () => (count += step);
}

function times(count, action) {
  for (let index = 0; index < count; index++) action(index);
}

function simulate(rounds) {
  const random = makeRandom(1);
  let checksum = 0;
  for (let round = 0; round < rounds; round++) {
    const account = makeAccount(round % 100);
    const refusals = makeCounter(1 + (round & 3));
    times(50, (index) => {
      const amount = random() % 64;
      if (index & 1) account.deposit(amount);
      else if (!account.withdraw(amount)) checksum += refusals();
    });
    checksum = (checksum + account.summary()) % 1000000007;
  }
  return checksum;
}

console.log(simulate(400000));
