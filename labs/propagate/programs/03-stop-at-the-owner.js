const curried = a => b => c => d => a + b + c + d;
console.log(curried(1)(2)(3)(4));
