function make(list, key, limit, extra, target) {
  return () => {
    for (const item of list) if (item > limit && extra) target[key](item);
    return target;
  };
}
console.log(make([1, 5, 9], "push", 4, true, [])());
