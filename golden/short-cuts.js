// nanojs --profile
function* halved(p) {
  yield* [{ ...p, list: new Array(p.n >>> 1) }];
}
print(halved({ n: 4 }).next().value.list.length);
