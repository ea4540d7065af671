// nanojs --profile --function=paint
function paint(pixels, light) {
  pixels[0] = light + (light > 9);
}
paint(new Uint8ClampedArray(1), 9.5);
print("painted");
