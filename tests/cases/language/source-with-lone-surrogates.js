// A function that `eval` or `new Function` made gives back its text unit for unit.
const text = "function () { '\ud800 \u{10f800} \udfff' }";
console.log(eval(`(${text})`).toString() === text);
console.log(escape(new Function("'\udc00'").toString()));
