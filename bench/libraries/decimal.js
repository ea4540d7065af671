// Arithmetic to many digits: constants, functions and a loan's repayments.
const Decimal = require("decimal.js");

const Precise = Decimal.clone({ precision: 400 });
console.log(Precise.acos(-1).toString());
console.log(Precise.exp(1).toString());
console.log(new Precise(2).sqrt().ln().sin().toString());
console.log(new Decimal(0.1).plus(0.2).toString(), new Decimal("255.5").toHexadecimal(), new Decimal(1).div(7).toFraction(1000).join("/"));

const rate = new Decimal("0.0525").div(12);
let paid = new Decimal(0);
for (let loan = 1; loan <= 100; loan++) {
  let owed = new Decimal(loan).times(10000);
  const payment = owed.times(rate).div(Decimal.sub(1, rate.plus(1).pow(-360))).toDecimalPlaces(2, Decimal.ROUND_UP);
  while (owed.gt(0)) {
    owed = owed.plus(owed.times(rate).toDecimalPlaces(2, Decimal.ROUND_HALF_EVEN));
    paid = paid.plus(Decimal.min(payment, owed));
    owed = owed.minus(payment);
  }
}
console.log(paid.toFixed(2));
