function area(height) {
  return width => { const both = width * height; let twice = both; twice += both; return twice; };
}
console.log(area(2)(5));
