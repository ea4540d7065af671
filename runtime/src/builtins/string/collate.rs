//! `localeCompare`, by ICU4X's collator. It reads the strings in place, and stops at the first letter that differs.

use std::cmp::Ordering;
use std::sync::OnceLock;

use icu_collator::options::{CaseLevel, CollatorOptions, Strength};
use icu_collator::preferences::CollationNumericOrdering;
use icu_collator::{CollatorBorrowed, CollatorPreferences};

use super::this_string;
use crate::builtins::locale_options::{option, text_option};
use crate::{Args, Item, JsResult, Units, Vm};

type Collator = CollatorBorrowed<'static>;

/// What tells two spellings of one letter apart: nothing, accents, case, or both.
#[derive(Clone, Copy)]
enum Sensitivity {
    Base,
    Accent,
    Case,
    Variant,
}

pub fn locale_compare(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (left, right) = (this_string(vm, args)?, vm.to_flat_string(args[0])?);
    let is_numeric = option(vm, args[2], "numeric")?.is_some_and(Item::is_truthy);
    let sensitivity = match text_option(vm, args[2], "sensitivity")?.as_deref() {
        None | Some("variant") => Sensitivity::Variant,
        Some("accent") => Sensitivity::Accent,
        Some("case") => Sensitivity::Case,
        Some("base") => Sensitivity::Base,
        Some(other) => return vm.throw_range_error(format!("Unsupported sensitivity: {other}")),
    };
    let order = compare(collator(sensitivity, is_numeric), left.units(), right.units());
    Ok(Item::int(order as i32))
}

fn compare(collator: &Collator, left: Units, right: Units) -> Ordering {
    match (left, right) {
        (Units::Latin1(left), Units::Latin1(right)) => collator.compare_latin1(left, right),
        (Units::Latin1(left), Units::Wide(right)) => collator.compare_latin1_utf16(left, right),
        (Units::Wide(_), Units::Latin1(_)) => compare(collator, right, left).reverse(),
        (Units::Wide(left), Units::Wide(right)) => collator.compare_utf16(left, right),
    }
}

/// Each is made when it is first needed. English has the root collation, which is the default.
fn collator(sensitivity: Sensitivity, is_numeric: bool) -> &'static Collator {
    static COLLATORS: [[OnceLock<Collator>; 2]; 4] = [const { [const { OnceLock::new() }; 2] }; 4];
    COLLATORS[sensitivity as usize][usize::from(is_numeric)].get_or_init(|| {
        let mut preferences = CollatorPreferences::default();
        preferences.numeric_ordering = is_numeric.then_some(CollationNumericOrdering::True);
        let mut options = CollatorOptions::default();
        (options.strength, options.case_level) = match sensitivity {
            Sensitivity::Base => (Some(Strength::Primary), None),
            Sensitivity::Accent => (Some(Strength::Secondary), None),
            Sensitivity::Case => (Some(Strength::Primary), Some(CaseLevel::On)),
            Sensitivity::Variant => (Some(Strength::Tertiary), None),
        };
        Collator::try_new(preferences, options).expect("the root collation is compiled in")
    })
}
