//! `Date`: the constructor and the clock.
//!
//! A time is a number of milliseconds since 1970 began in UTC, or NaN. A local time is the same count on a
//! wall clock.

pub(super) mod calendar;
pub(super) mod format;
mod parse;
mod prototype;
pub(super) mod zone;
mod zone_names;

use std::time::{SystemTime, UNIX_EPOCH};

use crate::{Args, Class, Hint, Intrinsic, Item, JsResult, JsString, Member, Vm, trace_fields};
use calendar::{Fields, clip};
pub use format::iso_string;
pub use prototype::PROTOTYPE;
use zone::Zone;
pub use zone::set_local_zone;

pub static CONSTRUCTOR: Intrinsic =
    Intrinsic::constructor("Date", 7, construct, &PROTOTYPE).with(&[
        Member::method("now", 0, |vm, _| Ok(vm.current_time().into())),
        Member::method("parse", 1, |vm, args| {
            vm.to_string(args[0]).map(|text| parse_string(text).into())
        }),
        Member::method("UTC", 7, |vm, args| Ok(clip(time_from_arguments(vm, args)?).into())),
    ]);

pub struct Date {
    pub time: f64,
}

trace_fields!(Date);

impl Class for Date {
    const NAME: &str = "Date";
}

/// The time that a fixed clock shows next.
#[derive(Default)]
struct FixedClock(Option<f64>);
trace_fields!(FixedClock);

impl Vm {
    /// Makes `Date` give the same times in every run: `start`, and a millisecond more at each reading, so
    /// that a loop which waits for the clock ends.
    pub fn fix_clock(&mut self, start: f64) {
        self.state::<FixedClock>().0 = Some(start);
    }

    /// `Date.now()`.
    pub fn current_time(&mut self) -> f64 {
        match &mut self.state::<FixedClock>().0 {
            Some(next) => std::mem::replace(next, *next + 1.0),
            None => {
                SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_millis() as f64
            }
        }
    }
}

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if !args.is_construct() {
        let text = format::whole_string(vm.current_time());
        return Ok(vm.new_string(&text).into());
    }
    let time = match args.len() {
        0 => vm.current_time(),
        1 => time_from_value(vm, args[0])?,
        _ => Zone::local().to_utc(time_from_arguments(vm, args)?),
    };
    let prototype = vm.prototype_from_constructor(args.new_target, &PROTOTYPE)?;
    Ok(vm.new_instance(prototype, Date { time: clip(time) }).into())
}

fn time_from_value(vm: &mut Vm, value: Item) -> JsResult<f64> {
    if let Some(date) = value.downcast::<Date>() {
        return Ok(date.data(vm).time);
    }
    let primitive = vm.to_primitive(value, Hint::Default)?;
    match primitive.as_string() {
        Some(text) => Ok(parse_string(text)),
        None => vm.to_number(primitive),
    }
}

/// From a year, a month, and so on.
fn time_from_arguments(vm: &mut Vm, args: &Args) -> JsResult<f64> {
    let mut fields = Fields::START_OF_YEAR;
    for (index, field) in fields.0.iter_mut().enumerate().take(args.len()) {
        *field = vm.to_number(args[index])?;
    }
    fields.0[calendar::YEAR] = calendar::full_year(fields.0[calendar::YEAR]);
    Ok(fields.to_time())
}

fn parse_string(text: JsString) -> f64 {
    parse::parse(&text.to_string()).map_or(f64::NAN, clip)
}
