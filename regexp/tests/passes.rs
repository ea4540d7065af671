//! What each pass is for, which blessing a golden cannot overwrite; and that no pattern makes one panic.

use nanojs_ir::Dump;
use nanojs_regexp::ir::Encoding;
use nanojs_regexp::{Flags, SyntaxError, lower, parse, passes};

/// The dump on one line, with `; ` between what were its lines.
fn after(name: &str, pattern: &str, letters: &str) -> String {
    let (flags, mut dump) = (Flags::parse(letters.chars()).unwrap(), String::new());
    let parsed = parse::run(&Vec::from_iter(pattern.encode_utf16()), flags).unwrap();
    passes::run(&parsed, flags, Encoding::Latin1, |pass, ir| {
        if pass.name == name {
            dump = Vec::from_iter(ir.to_string().lines().map(str::trim)).join("; ");
        }
    });
    dump
}

#[test]
fn an_error_is_at_the_character_that_is_wrong() {
    for (before, rest, letters, message) in [
        ("a(b)", "(c", "", "Unterminated group"),
        ("ab", ")c", "", "Unmatched ')'"),
        ("a|", "*", "", "Nothing to repeat"),
        ("[a", "z-b]", "", "Range out of order in character class"),
        ("a", r"\p{Nothing}", "u", "Invalid property name"),
        ("a", r"\p{Script=Jpan}", "u", "Invalid property name"),
        ("(?<a", "-b>.)", "", "Invalid capture group name"),
        ("(?<a>.)(?<", "a>.)", "", "Duplicate capture group name"),
        ("(?<a>.)", r"\k<b>", "", "Invalid named capture referenced"),
        ("[a&&b", "--c]", "v", "Invalid set operation in character class"),
        ("a", r"[^\q{bc}]", "v", "Negated character class may contain strings"),
    ] {
        let pattern = Vec::from_iter(format!("{before}{rest}").encode_utf16());
        let error = parse::run(&pattern, Flags::parse(letters.chars()).unwrap()).err();
        assert_eq!(error, Some(SyntaxError { at: before.len(), message }), "{before}{rest}");
    }
}

#[test]
fn a_modifier_holds_only_in_its_group() {
    assert_eq!(after("apply-flags", "a(?-i:b)c", "i"), "a/i b c/i");
}

#[test]
fn case_is_folded_before_a_complement_is_taken() {
    assert_eq!(after("build-classes", "[^a]", "i"), "[^Aa]");
    assert_eq!(after("build-classes", "k", "iu"), r"[Kk\u{212a}]");
}

#[test]
fn what_latin_1_cannot_hold_never_matches() {
    assert_eq!(after("simplify", "a€|b", ""), "b");
}

#[test]
fn only_what_is_read_backwards_is_turned_round() {
    assert_eq!(after("orient", "(?<=ab(?=cd))", ""), "lookbehind; sequence; lookahead; c d; b a");
}

#[test]
fn an_alternative_passes_only_those_that_cannot_start_as_it_does() {
    assert_eq!(after("factor", "ab|cd|ae", ""), "alternatives; a [be]; c d");
    assert_eq!(after("factor", "ab|[ac]d|ae", ""), "alternatives; a b; [ac] d; a e");
    assert_eq!(after("factor", "ab||ae", ""), "alternatives; a b; empty; a e");
}

#[test]
fn a_short_pattern_that_ends_the_text_is_known_to() {
    assert!(
        after("analyse", r"ab?$", "")
            .starts_with("length: 1 to 2; anchored at the end; prefix: a;")
    );
    assert!(!after("analyse", r"a$|b", "").contains("anchored"));
    assert!(!after("analyse", r"a$", "m").contains("anchored"));
}

#[test]
fn only_a_loop_that_may_be_empty_checks_for_progress() {
    assert!(after("lay-out", "(?:a*)*", "").contains("progress"));
    assert!(!after("lay-out", "(?:a+)*", "").contains("progress"));
}

#[test]
fn a_pattern_that_one_character_decides_leaves_no_choice_point() {
    let program = after("predict", r#""(?:[^"\\]|\\.)*"\s*(?:,|$)"#, "");
    assert!(!program.contains("fork") && !program.contains("give back"), "{program}");
    assert!(after("predict", r".*;", "").contains("give back until ;"));
    assert!(after("predict", r"(?:ab)*ac", "").contains("and fork"));
}

#[test]
fn only_a_long_chain_gets_a_table() {
    assert!(after("tabulate", "ax|bx|cx|dx|ex|fx|gx", "").contains("switch"));
    assert!(!after("tabulate", "ax|bx|cx", "").contains("switch"));
}

#[test]
fn any_soup_of_syntax_is_refused_or_compiles_to_a_sound_function() {
    const PIECES: &str = r"( ( ) ) ) (?: (?= (?<! (?<a> (?i- : [ [ [^ ] ] ] { } {2} {1, | * + ? ^ $ . - -- && \ \1 \k<a> \b \w \q{ \p{Lu} \u \c d800 a b 0 😀";
    let (pieces, mut random) = (Vec::from_iter(PIECES.split(' ')), fastrand::Rng::with_seed(0));
    let mut accepted = 0;
    for _ in 0..40_000 {
        let text =
            String::from_iter((0..random.u32(..9)).map(|_| *random.choice(&pieces).unwrap()));
        let flags = Flags::parse(random.choice(["", "i", "u", "iv"]).unwrap().chars()).unwrap();
        let pattern = Vec::from_iter(text.encode_utf16());
        match parse::run(&pattern, flags) {
            Ok(parsed) => {
                let program =
                    passes::run(&parsed, flags, Encoding::of(random.bool(), flags), |_, _| {});
                assert_eq!(lower::run(&program).function.verify(), Ok(()), "/{text}/{flags}");
                accepted += 1;
            }
            Err(error) => assert!(error.at <= pattern.len(), "/{text}/{flags}"),
        }
    }
    assert!(accepted > 5000);
}
