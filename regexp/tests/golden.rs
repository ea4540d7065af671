//! Each file in `golden/` has a pattern on its first line, and then its dump after each pass that changes it.
//!
//! To add one, write that line, run `UPDATE_EXPECT=1 cargo test -p nanojs-regexp --test golden`, and read the diff.
//! The word `wide` after the pattern has it compiled for text that is not Latin-1, and `lower` adds that pass.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use expect_test::expect_file;
use nanojs_ir::{Dump, Listing};
use nanojs_regexp::ir::Encoding;
use nanojs_regexp::{Flags, lower, parse, passes};

#[test]
fn every_pass_changes_some_pattern_as_recorded() {
    let mut idle = BTreeSet::from_iter(passes::ALL.iter().map(|it| it.name).chain(["lower"]));
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("golden")).unwrap() {
        let path = entry.unwrap().path();
        let heading = fs::read_to_string(&path).unwrap().lines().next().unwrap().to_owned();
        let mut text = format!("{heading}\n");
        for (name, dump) in dumps(&heading) {
            idle.remove(name);
            text += &format!("\n=== {name}\n{dump}");
        }
        expect_file![path].assert_eq(&text);
    }
    assert_eq!(idle, BTreeSet::new());
}

fn dumps(heading: &str) -> Vec<(&'static str, String)> {
    let (pattern, rest) = heading[1..].rsplit_once('/').unwrap();
    let words = Vec::from_iter(rest.split(' '));
    let flags = Flags::parse(words[0].chars()).unwrap();
    let parsed = parse::run(&Vec::from_iter(pattern.encode_utf16()), flags).unwrap();
    let mut dumps = vec![("parse", parsed.to_string())];
    let encoding = Encoding::of(words.contains(&"wide"), flags);
    let program =
        passes::run(&parsed, flags, encoding, |pass, ir| dumps.push((pass.name, ir.to_string())));
    if words.contains(&"lower") {
        let mut listing = Listing::default();
        lower::run(&program).function.print(None, &mut listing);
        dumps.push(("lower", listing.text().into()));
    }
    dumps.dedup_by(|next, kept| next.1 == kept.1);
    dumps
}
