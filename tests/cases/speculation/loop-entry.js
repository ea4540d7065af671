// Each loop is entered in machine code while it runs, exits, and is entered again.
function changingType() {
  let value = 0;
  for (let i = 0; i < 900; i++) value += i < 300 ? 1 : i < 600 ? 0.5 : 2 ** 30;
  return value;
}

function nested() {
  const rows = [];
  outer: for (let i = 0; ; i++) {
    let row = 0;
    for (let j = 0; j < 40; j++) {
      if (i === 20 && j === 20) break outer;
      row += i === 15 ? "" : j;
    }
    rows.push(() => row);
  }
  return rows.slice(14, 17).map((row) => row());
}

function throwing(log) {
  let i = 0;
  try {
    for (; ; i++) (i < 500 ? log : null).length;
  } catch (error) {
    return `${error.name} at ${i}`;
  } finally {
    log.push(i);
  }
}

function* pausing() {
  let sum = 0;
  for (let i = 1; i <= 600; i++) {
    sum += i > 400 ? 0.25 : 1;
    if (i % 200 === 0) yield sum;
  }
}

const log = [];
console.log(changingType(), nested(), throwing(log), log, [...pausing()]);
