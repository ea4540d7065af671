// nanojs --profile --function=record
function record(log, n) {
  log.last = n + 1;
  return n * 2;
}

const log = { last: 0 };
print(record(log, 3), log.last);
