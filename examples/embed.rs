//! Embeds nanojs: runs three answers to an exercise, and marks each by what it prints.

use nanojs::Options;

const ANSWERS: [(&str, &str); 3] = [
    ("right.js", "const n = Number(process.argv[2]); print(n + n)"),
    ("wrong.js", "const n = process.argv[2]; print(n + n)"),
    ("broken.js", "print(twice(process.argv[2]))"),
];

pub fn main() {
    let mut options = Options::default();
    options.arguments = vec!["21".into()];
    options.max_heap = Some(64 << 20);

    for (name, source) in ANSWERS {
        let outcome = nanojs::run(name, source, &options);
        match (outcome.exit_code, outcome.output.trim_end()) {
            (0, "42") => println!("{name} passes"),
            (0, other) => println!("{name} prints {other}"),
            _ => println!("{name} fails: {}", outcome.errors.lines().next().unwrap_or_default()),
        }
    }
}
