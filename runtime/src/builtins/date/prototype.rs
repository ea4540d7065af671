//! `Date.prototype`.

use super::calendar::{
    DAY, Fields, HOUR, MILLISECOND, MINUTE, MONTH, MS_PER_MINUTE, SECOND, YEAR, clip, full_year,
    weekday,
};
use super::zone::Zone;
use super::{CONSTRUCTOR, Date, format};
use crate::builtins::intl::date_format::{self, Usual};
use crate::{Args, Attributes, Hint, Instance, Intrinsic, Item, JsResult, Member, Vm};

/// Which clock a getter or a setter goes by.
const LOCAL: bool = true;
const UTC: bool = false;

pub static PROTOTYPE: Intrinsic = Intrinsic::object("Date.prototype").with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::method("getFullYear", 0, get::<YEAR, LOCAL>),
    Member::method("getMonth", 0, get::<MONTH, LOCAL>),
    Member::method("getDate", 0, get::<DAY, LOCAL>),
    Member::method("getHours", 0, get::<HOUR, LOCAL>),
    Member::method("getMinutes", 0, get::<MINUTE, LOCAL>),
    Member::method("getSeconds", 0, get::<SECOND, LOCAL>),
    Member::method("getMilliseconds", 0, get::<MILLISECOND, LOCAL>),
    Member::method("getDay", 0, get_weekday::<LOCAL>),
    Member::method("setFullYear", 3, set::<YEAR, LOCAL>),
    Member::method("setMonth", 2, set::<MONTH, LOCAL>),
    Member::method("setDate", 1, set::<DAY, LOCAL>),
    Member::method("setHours", 4, set::<HOUR, LOCAL>),
    Member::method("setMinutes", 3, set::<MINUTE, LOCAL>),
    Member::method("setSeconds", 2, set::<SECOND, LOCAL>),
    Member::method("setMilliseconds", 1, set::<MILLISECOND, LOCAL>),
    Member::method("getUTCFullYear", 0, get::<YEAR, UTC>),
    Member::method("getUTCMonth", 0, get::<MONTH, UTC>),
    Member::method("getUTCDate", 0, get::<DAY, UTC>),
    Member::method("getUTCHours", 0, get::<HOUR, UTC>),
    Member::method("getUTCMinutes", 0, get::<MINUTE, UTC>),
    Member::method("getUTCSeconds", 0, get::<SECOND, UTC>),
    Member::method("getUTCMilliseconds", 0, get::<MILLISECOND, UTC>),
    Member::method("getUTCDay", 0, get_weekday::<UTC>),
    Member::method("setUTCFullYear", 3, set::<YEAR, UTC>),
    Member::method("setUTCMonth", 2, set::<MONTH, UTC>),
    Member::method("setUTCDate", 1, set::<DAY, UTC>),
    Member::method("setUTCHours", 4, set::<HOUR, UTC>),
    Member::method("setUTCMinutes", 3, set::<MINUTE, UTC>),
    Member::method("setUTCSeconds", 2, set::<SECOND, UTC>),
    Member::method("setUTCMilliseconds", 1, set::<MILLISECOND, UTC>),
    Member::method("getTime", 0, get_time),
    Member::method("getTimezoneOffset", 0, get_timezone_offset),
    Member::method("getYear", 0, get_year),
    Member::method("setTime", 1, set_time),
    Member::method("setYear", 1, set_year),
    Member::method("toString", 0, |vm, args| show(vm, args, format::whole_string)),
    Member::method("toDateString", 0, |vm, args| show(vm, args, format::date_string)),
    Member::method("toTimeString", 0, |vm, args| show(vm, args, format::time_string)),
    Member::method("toUTCString", 0, |vm, args| show(vm, args, format::utc_string)),
    Member::alias("toGMTString", "toUTCString"),
    Member::method("toISOString", 0, to_iso_string),
    Member::method("toJSON", 1, to_json),
    Member::method("toLocaleString", 0, |vm, args| show_in_locale(vm, args, Usual::Both)),
    Member::method("toLocaleDateString", 0, |vm, args| show_in_locale(vm, args, Usual::Date)),
    Member::method("toLocaleTimeString", 0, |vm, args| show_in_locale(vm, args, Usual::Time)),
    Member::method("valueOf", 0, get_time),
    Member::method("@@toPrimitive", 1, to_primitive).with_attributes(Attributes::CONFIGURABLE),
]);

fn this_time(vm: &mut Vm, args: &Args) -> JsResult<f64> {
    Ok(vm.this_instance::<Date>(args)?.data(vm).time)
}

fn on_clock(time: f64, is_local: bool) -> f64 {
    if is_local { Zone::local().to_local(time) } else { time }
}

/// An invalid date gives NaN.
fn read(vm: &mut Vm, args: &Args, part: impl Fn(f64) -> f64) -> JsResult<Item> {
    let time = this_time(vm, args)?;
    Ok(if time.is_nan() { Item::NAN } else { part(time).into() })
}

fn get_time(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    this_time(vm, args).map(Item::from)
}

fn get<const FIELD: usize, const IS_LOCAL: bool>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    read(vm, args, |time| Fields::of(on_clock(time, IS_LOCAL)).0[FIELD])
}

fn get_weekday<const IS_LOCAL: bool>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    read(vm, args, |time| weekday(on_clock(time, IS_LOCAL)) as f64)
}

fn get_year(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    read(vm, args, |time| Fields::of(on_clock(time, LOCAL)).0[YEAR] - 1900.0)
}

fn get_timezone_offset(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    read(vm, args, |time| (time - on_clock(time, LOCAL)) / MS_PER_MINUTE)
}

fn set_time(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (date, time) = (vm.this_instance(args)?, vm.to_number(args[0])?);
    Ok(store(vm, date, time))
}

/// Further arguments set the fields after the first, to the end of the date or of the time of day.
fn set<const FIRST: usize, const IS_LOCAL: bool>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (date, time) = (vm.this_instance(args)?, this_time(vm, args)?);
    let last = if FIRST <= DAY { DAY } else { MILLISECOND };
    let mut fields = fields_to_change(time, IS_LOCAL);
    for (index, field) in fields.0[FIRST..=last].iter_mut().enumerate().take(args.len().max(1)) {
        *field = vm.to_number(args[index])?;
    }
    if time.is_nan() && FIRST != YEAR {
        return Ok(Item::NAN);
    }
    Ok(store(
        vm,
        date,
        if IS_LOCAL { Zone::local().to_utc(fields.to_time()) } else { fields.to_time() },
    ))
}

fn set_year(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (date, time) = (vm.this_instance(args)?, this_time(vm, args)?);
    let mut fields = fields_to_change(time, LOCAL);
    fields.0[YEAR] = full_year(vm.to_number(args[0])?);
    Ok(store(vm, date, Zone::local().to_utc(fields.to_time())))
}

fn fields_to_change(time: f64, is_local: bool) -> Fields {
    if time.is_nan() { Fields::START_OF_YEAR } else { Fields::of(on_clock(time, is_local)) }
}

fn store(vm: &mut Vm, date: Instance<Date>, time: f64) -> Item {
    date.data_mut(vm).time = clip(time);
    clip(time).into()
}

fn show(vm: &mut Vm, args: &Args, format: impl Fn(f64) -> String) -> JsResult<Item> {
    let time = this_time(vm, args)?;
    Ok(vm.new_string(&if time.is_nan() { "Invalid Date".into() } else { format(time) }).into())
}

fn show_in_locale(vm: &mut Vm, args: &Args, usual: Usual) -> JsResult<Item> {
    match this_time(vm, args)? {
        time if time.is_nan() => Ok(vm.intern_str("Invalid Date").into()),
        time => date_format::to_locale_string(vm, time, args, usual),
    }
}

fn to_iso_string(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if this_time(vm, args)?.is_nan() {
        return vm.throw_range_error("Invalid time value");
    }
    show(vm, args, format::iso_string)
}

fn to_json(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let object = vm.to_object(args.this)?.into();
    if vm.to_primitive(object, Hint::Number)?.as_number().is_some_and(|time| !time.is_finite()) {
        return Ok(Item::NULL);
    }
    vm.invoke(object, "toISOString", &[])
}

fn to_primitive(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let object = vm.require_object(args.this)?;
    match args[0].as_string().map(|hint| vm.key(hint)) {
        Some(hint) if hint == vm.names.number => vm.ordinary_to_primitive(object, Hint::Number),
        Some(hint) if hint == vm.names.string || hint == vm.names.default => {
            vm.ordinary_to_primitive(object, Hint::String)
        }
        _ => vm.throw_not_a(args[0], "a valid hint"),
    }
}
