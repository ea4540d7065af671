//! `Intl.Collator` and `localeCompare`, by ICU4X's collator, for every locale. It reads the strings in place, and
//! stops at the first letter that differs.

use std::cmp::Ordering;
use std::rc::Rc;
use std::sync::LazyLock;

use icu_collator::options::{AlternateHandling, CaseLevel, CollatorOptions, Strength};
use icu_collator::preferences::{CollationCaseFirst, CollationNumericOrdering};
use icu_collator::{CollatorBorrowed, CollatorPreferences};

use super::options::{Options, Resolved, Setting};
use super::{bind, bound_service, locale, resolved_options};
use crate::builtins::string::this_string;
use crate::{Args, Intrinsic, Item, JsResult, Member, Units, Vm, trace_fields};

type Collator = Rc<CollatorBorrowed<'static>>;

pub static CONSTRUCTOR: Intrinsic = Intrinsic::constructor("Collator", 0, construct, &PROTOTYPE)
    .with(&[Member::method("supportedLocalesOf", 1, locale::canonical_list)]);

static PROTOTYPE: Intrinsic = Intrinsic::object("Intl.Collator.prototype").with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::getter("compare", |vm, args| bind::<Collator>(vm, args, 2, bound_compare)),
    Member::method("resolvedOptions", 0, resolved_options::<Collator>),
    Member::tag("Intl.Collator"),
]);

/// A sort asks for the same collator at each comparison.
#[derive(Default)]
struct Latest(Option<((CollatorPreferences, &'static str, bool), Collator)>);

trace_fields!(Latest);

pub fn locale_compare(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    // English has the root collation, which is the default.
    static USUAL: LazyLock<CollatorBorrowed<'static>> =
        LazyLock::new(|| make(Default::default(), Default::default()));
    let (left, right) = (this_string(vm, args)?, vm.to_flat_string(args[0])?);
    let chosen = (!args[1].is_undefined() || !args[2].is_undefined())
        .then(|| read(vm, args[1], args[2]))
        .transpose()?;
    Ok(Item::int(
        compare(chosen.as_ref().map_or(&USUAL, |it| &it.0), left.units(), right.units()) as i32
    ))
}

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    read(vm, args[0], args[1]).and_then(|read| super::construct(vm, args, &PROTOTYPE, read))
}

fn bound_compare(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (left, right) = (vm.to_flat_string(args[0])?, vm.to_flat_string(args[1])?);
    Ok(Item::int(compare(
        &bound_service::<Collator>(args).data(vm).style,
        left.units(),
        right.units(),
    ) as i32))
}

fn compare(collator: &CollatorBorrowed, left: Units, right: Units) -> Ordering {
    match (left, right) {
        (Units::Latin1(left), Units::Latin1(right)) => collator.compare_latin1(left, right),
        (Units::Latin1(left), Units::Wide(right)) => collator.compare_latin1_utf16(left, right),
        (Units::Wide(_), Units::Latin1(_)) => compare(collator, right, left).reverse(),
        (Units::Wide(left), Units::Wide(right)) => collator.compare_utf16(left, right),
    }
}

fn read(vm: &mut Vm, locales: Item, options: Item) -> JsResult<(Collator, Resolved)> {
    let mut options = Options::new(vm, locales, options)?;
    let mut preferences = CollatorPreferences::from(&options.locale.tag);
    // English has no rules of its own for searching.
    if options.choice("usage", &["sort", "search"])? == "search" && !options.locale.is_american() {
        options.ignore("usage", "search");
    }
    let sensitivity = options.choice("sensitivity", &["variant", "base", "accent", "case"])?;
    let ignores_punctuation = options.value("ignorePunctuation")?.is_some_and(Item::is_truthy);
    options.resolve("ignorePunctuation", Setting::Flag(ignores_punctuation));
    options.only("collation", "default")?;
    options.resolve_word("collation", "default");
    if let Some(numeric) = options.value("numeric")? {
        preferences.numeric_ordering =
            numeric.is_truthy().then_some(CollationNumericOrdering::True);
    }
    options.resolve(
        "numeric",
        Setting::Flag(preferences.numeric_ordering == Some(CollationNumericOrdering::True)),
    );
    match options.choice("caseFirst", &["false", "upper", "lower"])? {
        "upper" => preferences.case_first = Some(CollationCaseFirst::Upper),
        "lower" => preferences.case_first = Some(CollationCaseFirst::Lower),
        _ => {}
    }
    let (key, Latest(latest)) =
        ((preferences, sensitivity, ignores_punctuation), options.vm.state());
    latest.take_if(|(known, _)| *known != key);
    let (_, collator) = latest.get_or_insert_with(|| {
        (key, make(preferences, strictness(sensitivity, ignores_punctuation)).into())
    });
    Ok((collator.clone(), options.resolved))
}

/// The sensitivity is what tells two spellings of one letter apart: nothing, accents, case, or both.
fn strictness(sensitivity: &str, ignores_punctuation: bool) -> CollatorOptions {
    let mut options = CollatorOptions::default();
    options.strength = Some(match sensitivity {
        "base" | "case" => Strength::Primary,
        "accent" => Strength::Secondary,
        _ => Strength::Tertiary,
    });
    options.case_level = (sensitivity == "case").then_some(CaseLevel::On);
    options.alternate_handling = ignores_punctuation.then_some(AlternateHandling::Shifted);
    options
}

fn make(preferences: CollatorPreferences, options: CollatorOptions) -> CollatorBorrowed<'static> {
    CollatorBorrowed::try_new(preferences, options)
        .expect("a locale with no rules of its own has the root's, which are compiled in")
}
