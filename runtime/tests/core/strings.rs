//! Strings, and numbers as text.

use nanojs_runtime::{Options, Units, number};

use crate::{check, check_with};

#[test]
fn appends_to_one_string_do_not_disturb_each_other() {
    check(|vm| {
        let (mut string, mut expected) = (vm.empty_string(), String::new());
        for round in 0..600 {
            let text = if round == 400 {
                "π"
            } else {
                ["a", "bc", "é", "a longer piece of text"][round % 4]
            };
            let (piece, other) = (vm.new_string(text), vm.new_string("!"));
            let (before, next) = (string, vm.concat(string, piece)?);
            let branch = vm.concat(before, other)?;
            if round % 50 == 0 {
                assert_eq!(branch.flatten(vm).to_string(), format!("{expected}!"));
            }
            string = next;
            expected.push_str(text);
        }
        assert_eq!(string.to_string(), expected);
        let doubled = vm.concat(string, string)?;
        assert_eq!(doubled.flatten(vm).to_string(), expected.repeat(2));
        Ok(())
    });
}

#[test]
fn appending_and_reading_in_turn_copies_little() {
    check_with(Options::default(), |vm| {
        let (mut string, piece) = (vm.empty_string(), vm.new_string("x"));
        for index in 0..200_000 {
            string = vm.concat(string, piece)?;
            assert_eq!(string.flatten(vm).units().at(index), u16::from(b'x'));
        }
        // A copy at each step would come to 20 GB.
        assert!(vm.heap_statistics().minor_collections < 10);
        Ok(())
    });
}

#[test]
fn a_deep_rope_is_flattened_without_recursion() {
    check_with(Options::default(), |vm| {
        let piece = vm.new_string("ab");
        let rope = (0..1_000_000).try_fold(piece, |rope, _| vm.concat(piece, rope))?;
        assert_eq!(rope.flatten(vm).to_string(), "ab".repeat(1_000_001));
        Ok(())
    });
}

#[test]
fn doubling_for_ever_is_a_range_error() {
    check(|vm| {
        let start = vm.new_string("ab");
        let result = (0..40).try_fold(start, |string, _| vm.concat(string, string));
        let error = vm.catch(result)?.expect_err("the string is too long");
        assert_eq!(vm.to_string(error)?.to_string(), "RangeError: Invalid string length");
        Ok(())
    });
}

#[test]
fn one_text_is_one_key_however_it_is_stored() {
    check(|vm| {
        let wide = vm.new_string("π a name that is long enough");
        let slice = vm.substring(wide, 2..wide.len());
        let (left, right) = (vm.new_string("a name that "), vm.new_string("is long enough"));
        let rope = vm.concat(left, right)?;
        assert!(slice.is_wide() && !rope.is_wide());
        let key = vm.key("a name that is long enough");
        assert_eq!([vm.key(slice), vm.key(rope), vm.key(rope)], [key; 3]);
        Ok(())
    });
}

#[test]
fn text_converts_to_numbers_as_the_standard_says() {
    let parse = |text: &str| number::parse(Units::Latin1(text.as_bytes()));
    for (text, value) in [
        ("", 0.0),
        (" 12\n", 12.0),
        ("0x1F", 31.0),
        ("-.5e1", -5.0),
        ("5.", 5.0),
        ("-Infinity", f64::NEG_INFINITY),
    ] {
        assert_eq!(parse(text), value, "{text:?}");
    }
    for text in ["inf", "infinity", "nan", "-0x1", "0x", "0x+1", "1_0", "1e", "."] {
        assert!(parse(text).is_nan(), "{text:?}");
    }
}

#[test]
fn numbers_wrap_to_32_bits() {
    for (value, int) in [
        (-1.9, -1),
        (4294967297.0, 1),
        (2147483648.0, i32::MIN),
        (1e20, 1661992960),
        (f64::NAN, 0),
        (f64::INFINITY, 0),
    ] {
        assert_eq!(number::to_int32(value), int, "{value}");
    }
}
