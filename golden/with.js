// nanojs --function=area
// `width` may be a property of `shape`. `height` cannot be.
function area(shape, width) {
  with (shape) {
    const height = 2;
    return width * height;
  }
}
print(area({ width: 5 }, 1), area({}, 1));
