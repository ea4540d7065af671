// Under --engine=jit, `area` is compiled with no feedback, and again once its accesses have run often.
function area(shape) {
  return shape.width * shape.height;
}
let total = 0;
for (let i = 0; i < 5000; i++) total += area({ width: i, height: 2 });
console.log(total);
console.log(area({ height: 3, width: 0.5 }), area({ get width() { return 4; }, height: "5" }), area("text"));
