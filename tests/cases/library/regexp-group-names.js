// Without `u`, only the name of a group is read by code points.
console.log(/k<😀/.test('k<😀'), /a?<😀/.test('<😀'), /[?<😀]/.test('\ude00'), /\(?<😀/.test('<😀'));
console.log(/k<\u{2}/.test('k<uu'), /a?<\ud83d\ude00/.test('<😀'), /\k<😀/.test('k<😀'));
console.log(/[(?<]😀/.test('<😀'), /(?<=😀)a/.test('😀a'), /\\u{2}/.test('\\uu'));
console.log(/\k<𝒜>(?<𝒜>😀)\k<\u{1d49c}>😀/.exec('😀😀😀').groups.𝒜);
