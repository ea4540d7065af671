//! `console` and `print`.

mod format;
mod table;

use std::time::Duration;

use rustc_hash::FxHashMap;

use crate::event_loop::uptime;
use crate::globals::method;
use crate::system::{colours_values, system};
use nanojs_runtime::inspect::InspectOptions;
use nanojs_runtime::{
    Args, Intrinsic, Item, JsResult, Member, Stream, USUAL_DEPTH, Vm, trace_fields,
};

pub static CONSOLE: Intrinsic = Intrinsic::object("console").with(&[
    method("log", 0, log),
    method("info", 0, log),
    method("debug", 0, log),
    method("warn", 0, error),
    method("error", 0, error),
    method("clear", 0, clear),
    method("dir", 0, dir),
    method("table", 0, table),
    method("assert", 0, assert),
    method("trace", 0, trace),
    method("group", 0, group),
    method("groupCollapsed", 0, group),
    method("groupEnd", 0, group_end),
    method("count", 0, count),
    method("countReset", 0, count_reset),
    method("time", 0, time),
    method("timeLog", 0, |vm, args| report_time(vm, args, args.rest(1))),
    method("timeEnd", 0, time_end),
    Member::tag("console"),
]);

pub static PRINT: Intrinsic = Intrinsic::function("print", 0, log);

#[derive(Default)]
struct Console {
    open_groups: usize,
    counts: FxHashMap<String, u64>,
    start_times: FxHashMap<String, Duration>,
}

trace_fields!(Console);

fn write_line(vm: &mut Vm, stream: Stream, mut text: String) -> JsResult<Item> {
    let margin = "  ".repeat(vm.state::<Console>().open_groups);
    if !margin.is_empty() {
        text = format!("{margin}{}", text.replace('\n', &format!("\n{margin}")));
    }
    system(vm).write(stream, (text + "\n").as_bytes());
    Ok(Item::UNDEFINED)
}

fn options_for(vm: &mut Vm, stream: Stream) -> JsResult<InspectOptions> {
    let options = InspectOptions::current(vm)?;
    Ok(InspectOptions { has_colour: options.has_colour || colours_values(vm, stream), ..options })
}

fn format(vm: &mut Vm, stream: Stream, values: &[Item]) -> JsResult<String> {
    options_for(vm, stream).and_then(|options| format::format(vm, values, options))
}

/// `util.formatWithOptions`.
pub fn format_with_options(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let options = InspectOptions::current(vm)?.with(vm, args[0])?;
    let text = format::format(vm, args.rest(1), options)?;
    vm.check_string_length(text.len())?;
    Ok(vm.new_string(&text).into())
}

fn clear(vm: &mut Vm, _: &Args) -> JsResult<Item> {
    if colours_values(vm, Stream::Output) {
        system(vm).write(Stream::Output, b"\x1b[1;1H\x1b[0J");
    }
    Ok(Item::UNDEFINED)
}

fn log(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let text = format(vm, Stream::Output, args.values)?;
    write_line(vm, Stream::Output, text)
}

fn error(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let text = format(vm, Stream::Error, args.values)?;
    write_line(vm, Stream::Error, text)
}

fn dir(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let options = InspectOptions { asks_objects: false, ..options_for(vm, Stream::Output)? }
        .with(vm, args[1])?;
    let text = vm.inspect_with(args[0], options)?;
    write_line(vm, Stream::Output, text)
}

fn table(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let text = match args[0].as_object().filter(|_| !args[0].is_callable()) {
        Some(data) => table::draw(vm, data, args[1])?,
        None => format(vm, Stream::Output, &[args[0]])?,
    };
    write_line(vm, Stream::Output, text)
}

fn assert(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if args[0].is_truthy() {
        Ok(Item::UNDEFINED)
    } else {
        complain(vm, "Assertion failed", args.rest(1))
    }
}

fn trace(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    complain(vm, "Trace", args.values)?;
    for frame in vm.capture_stack(USUAL_DEPTH, None).iter() {
        write_line(vm, Stream::Error, format!("    at {frame}"))?;
    }
    Ok(Item::UNDEFINED)
}

fn complain(vm: &mut Vm, heading: &str, values: &[Item]) -> JsResult<Item> {
    let details = if values.is_empty() {
        String::new()
    } else {
        format!(": {}", format(vm, Stream::Error, values)?)
    };
    write_line(vm, Stream::Error, format!("{heading}{details}"))
}

fn group(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if !args.is_empty() {
        log(vm, args)?;
    }
    vm.state::<Console>().open_groups += 1;
    Ok(Item::UNDEFINED)
}

fn group_end(vm: &mut Vm, _: &Args) -> JsResult<Item> {
    let console = vm.state::<Console>();
    console.open_groups = console.open_groups.saturating_sub(1);
    Ok(Item::UNDEFINED)
}

fn label(vm: &mut Vm, args: &Args) -> JsResult<String> {
    Ok(if args[0].is_undefined() { "default".into() } else { vm.to_string(args[0])?.to_string() })
}

fn count(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let label = label(vm, args)?;
    let count = vm.state::<Console>().counts.entry(label.clone()).or_default();
    *count += 1;
    let text = format!("{label}: {count}");
    write_line(vm, Stream::Output, text)
}

fn count_reset(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let label = label(vm, args)?;
    match vm.state::<Console>().counts.remove(&label) {
        Some(_) => Ok(Item::UNDEFINED),
        None => {
            write_line(vm, Stream::Error, format!("Warning: Count for '{label}' does not exist"))
        }
    }
}

fn time(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (label, now) = (label(vm, args)?, uptime(vm));
    let start_times = &mut vm.state::<Console>().start_times;
    if start_times.contains_key(&label) {
        return write_line(
            vm,
            Stream::Error,
            format!("Warning: Label '{label}' already exists for console.time()"),
        );
    }
    start_times.insert(label, now);
    Ok(Item::UNDEFINED)
}

fn time_end(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    report_time(vm, args, &[])?;
    let label = label(vm, args)?;
    vm.state::<Console>().start_times.remove(&label);
    Ok(Item::UNDEFINED)
}

fn report_time(vm: &mut Vm, args: &Args, extras: &[Item]) -> JsResult<Item> {
    let (label, now) = (label(vm, args)?, uptime(vm));
    let Some(&start) = vm.state::<Console>().start_times.get(&label) else {
        let method = args.callee.code().name;
        return write_line(
            vm,
            Stream::Error,
            format!("Warning: No such label '{label}' for console.{method}()"),
        );
    };
    let mut text = format!("{label}: {}", duration_text(now - start));
    options_for(vm, Stream::Output)
        .and_then(|options| format::append_each(vm, &mut text, extras, options))?;
    write_line(vm, Stream::Output, text)
}

fn duration_text(duration: Duration) -> String {
    let (seconds, milliseconds) = (duration.as_secs(), duration.subsec_millis());
    match (seconds / 3600, seconds / 60 % 60, seconds % 60) {
        (0, 0, 0) => format!("{}ms", duration.as_micros() as f64 / 1000.0),
        (0, 0, seconds) => format!("{seconds}.{milliseconds:03}s"),
        (0, minutes, seconds) => format!("{minutes}:{seconds:02}.{milliseconds:03} (m:ss.mmm)"),
        (hours, minutes, seconds) => {
            format!("{hours}:{minutes:02}:{seconds:02}.{milliseconds:03} (h:mm:ss.mmm)")
        }
    }
}
