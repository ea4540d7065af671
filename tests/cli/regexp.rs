//! `nanojs regexp`, and the limits of regular expressions in a program.

use expect_test::expect;

use crate::{ENGINES, nanojs};

#[test]
fn it_shows_each_match_with_its_groups() {
    let run = nanojs(&["regexp", r"/(?<year>\d{4})-(x)?/g", "a 2020-x 1999-", "none"]);
    expect![[r#"
        "a 2020-x 1999-": "2020-x" at 2, <year> "2020" at 2, $2 "x" at 7
        "a 2020-x 1999-": "1999-" at 9, <year> "1999" at 9, $2 unset
        "none": no match
    "#]]
    .assert_eq(&run.output);
    nanojs(&["regexp", "/(?:)/gu", "😀"]).prints("\"😀\": \"\" at 0\n\"😀\": \"\" at 2\n");
}

#[test]
fn every_listed_pass_can_be_dumped() {
    let (list, all) = (
        nanojs(&["regexp", "--list-passes"]),
        nanojs(&["regexp", "/(a|b)*c/", "--dump-after=all"]),
    );
    let names = Vec::from_iter(list.output.lines().map(|line| line.split(' ').next().unwrap()));
    let titles = all.output.lines().filter_map(|line| line.strip_prefix("=== ")?.split(':').next());
    assert_eq!(
        Vec::from_iter(titles),
        names[..=names.iter().position(|&it| it == "lower").unwrap()]
    );
    for name in names {
        let run = nanojs(&["regexp", "/(a|b)*c/", "--dump-after", name, "--target=aarch64"]);
        assert!(run.code == Some(0) && run.output.lines().count() > 4, "{name}: {}", run.errors);
    }
    nanojs(&["regexp", "/a|b/", "--dump-after=factor", "--diff"])
        .prints("- alternatives\n-   a\n-   b\n+ [ab]\n");
    nanojs(&["regexp", "/[é€]/", "--dump-after=narrow"]).prints("\\xe9\n");
    nanojs(&["regexp", "/[é€]/", "--dump-after=narrow", "--wide"]).prints("[\\xe9\\u{20ac}]\n");
}

#[test]
fn what_is_no_pattern_is_refused() {
    for words in ["a|b", "/a/; /b/", "/a/.source", "//", ""] {
        nanojs(&["regexp", words]).fails(2, "between slashes");
    }
    nanojs(&["regexp", "/a/", "--dump-after=fold"]).fails(2, "fold-case");
}

#[test]
fn a_syntax_error_points_at_the_character() {
    nanojs(&["regexp", "/é😀a{3,1}/"]).fails(1, "[pattern:1:5]");
    nanojs(&["-e", "x = /ab(c/"]).fails(1, "[eval]:1:8]");
    nanojs(&["-e", "x = /a/gig"]).fails(1, "[eval]:1:10]");
    nanojs(&["-e", "new RegExp('ab*+cd')"])
        .fails(1, "at index 3 of the pattern, where it reads `+cd`");
}

#[test]
fn only_a_hot_pattern_becomes_machine_code() {
    let compiled = |engine, times: u32| {
        let program = format!("for (let i = 0; i < {times}; i++) /b+c/.test('abbbc')");
        let statistics = nanojs(&[engine, "--stats", "-e", &program]).errors;
        let row = statistics.lines().find(|line| line.contains("regular expressions compiled"));
        row.map(|it| it.rsplit(' ').next().unwrap().to_owned())
    };
    let once = || Some("1".to_owned());
    assert_eq!(ENGINES.map(|engine| compiled(engine, 3)), [None, None, once()]);
    assert_eq!(ENGINES.map(|engine| compiled(engine, 50_000)), [None, once(), once()]);
}

#[test]
fn backtracking_that_outgrows_its_stack_can_be_caught() {
    let program = "try { /(?:(a?)){2000000000}/.test('') } catch (error) { print(error.name) }
        print(/(?:a|ab)*$/.exec('a'.repeat(1e6))[0].length)";
    for engine in ENGINES {
        nanojs(&[engine, "-e", program]).prints("RangeError\n1000000\n");
    }
}

/// The passes recurse, and the program may have left them next to no stack.
#[test]
fn the_deepest_pattern_compiles_at_the_end_of_the_stack() {
    let program = "const source = '(?:ab|a(?:'.repeat(128) + 'x' + ')+c|ac)*'.repeat(128);
        function descend() { try { return descend() + 0 } catch { return +new RegExp(source).test('ab') } }
        print(descend())";
    for engine in ENGINES {
        nanojs(&[engine, "-e", program]).prints("1\n");
    }
}
