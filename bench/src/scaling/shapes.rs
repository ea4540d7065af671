//! Programs that can be generated at any size.

pub struct Shape {
    pub name: &'static str,
    /// Whether the closure strategy matters to it.
    pub captures: bool,
    /// The body of a function of `x` and `o`, which has a variable `s`. A line with an `@` is repeated, with
    /// its number there, and the next number for `#`.
    body: &'static str,
}

const fn plain(name: &'static str, body: &'static str) -> Shape {
    Shape { name, captures: false, body }
}

const fn capturing(name: &'static str, body: &'static str) -> Shape {
    Shape { name, captures: true, body }
}

pub static SHAPES: [Shape; 17] = [
    plain("functions", "function f@(n) { return n * 2 + @ }\n s += f@(x);"),
    capturing("chain", "function f@(n) { return f#(n) + 1 }\n s = f0(x)"),
    plain("methods", "class C {\n m@() { return @ }\n }\n s = new C().m0()"),
    plain("arithmetic", "s = (s + x * @) | 0;"),
    plain("calls", "const g = o.g ?? Number;\n g(@);"),
    plain("sum", "s = x\n + x * @"),
    plain("properties", "o.p@ = o.a + o.b[x];"),
    plain("literal", "s = [\n { a: @, b: 'b@', c: [x] },\n ].length"),
    plain("branches", "if (x > @) s += 1; else s -= 1;"),
    plain("else-if", "if (x === @) s = @; else\n s = -1"),
    plain("switch", "switch (x) {\n case @: var v@ = s++;\n }"),
    plain("loops", "for (let i = 0; i < x; i++) s += i * @;"),
    plain("try", "try { s += o.a * @ } catch { s-- } finally { s++ }"),
    plain("one-try", "try {\n var v@ = o.a + s; s += v@ & 1;\n } catch { print(s) }"),
    plain("live", "let v@ = 0; if (x > @) v@ = x;\n s += v@;"),
    plain("yields", "s = [...function* (x) {\n const v@ = yield x + @;\n }(1)].length"),
    capturing("closures", "let v@ = x + @; s += (() => v@++)();"),
];

impl Shape {
    pub fn program(&self, size: usize) -> String {
        let mut text = String::from("function work(x, o) {\nlet s = 0;\n");
        for line in self.body.lines() {
            for index in 0..if line.contains('@') { size } else { 1 } {
                let numbered = line.replace('@', &index.to_string());
                text += &(numbered.replace('#', &(index + 1).to_string()) + "\n");
            }
        }
        // A chain ends here.
        text + &format!("function f{size}(n) {{ return n }}\nreturn s }}\n")
            + "print(work(1, { a: 1, b: [1, 2] }))\n"
    }
}
