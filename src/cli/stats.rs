//! `--stats`: runs the program, and then says what the passes, the back end and the heap did.

use std::collections::BTreeMap;
use std::io;
use std::rc::Rc;
use std::time::{Duration, Instant};

use nanojs_backend::{DeoptimizationCount, Statistics, Work};
use nanojs_ir::layout::CellKind;
use nanojs_passes::Pass;
use nanojs_runtime::{Census, HeapStatistics, Stream};

use super::style::{HEADING, Painter};
use crate::driver::{Compiler, Console, Failure, Session, Unit};

const LISTED_PLACES: usize = 10;

/// A name and a figure.
type Row = (String, String);

pub fn run(mut compiler: Compiler, unit: Unit, console: Rc<dyn Console>) -> Result<(), Failure> {
    let (started, times) = (Instant::now(), compiler.measure());
    let disabled = compiler.settings.disabled_passes();
    let counted = compiler.settings.run_after.map(Pass::runs_with).zip(compiler.work.clone());
    let mut session = Session::new(compiler, console.clone(), unit.invocation.clone())?;
    super::ctrl_c::end_run(&session);
    let result = session.run(unit);
    if let Err(Failure::Syntax(..) | Failure::Nir(..)) = result {
        return result;
    }
    let (elapsed, mut times) = (started.elapsed(), times.take());
    times.retain(|pass, _| !disabled.contains(pass));
    let (jit, places, heap) =
        (session.statistics(), session.deoptimization_counts(), session.heap_statistics());
    let (work_heading, work) =
        counted.map(|(pass, it)| work_section(pass, &it)).unwrap_or_default();
    let sections = [
        (&*work_heading, work),
        ("Time", time_rows(times, &jit, elapsed)),
        ("Machine code", machine_code_rows(&jit)),
        (
            "Most frequent deoptimizations",
            places.iter().take(LISTED_PLACES).map(place_row).collect(),
        ),
        ("Allocations", allocation_rows(&heap.allocations)),
        ("Collections", collection_rows(&heap)),
    ];
    console.write(Stream::Error, &table(&sections, Painter::for_stream(&io::stderr())));
    result
}

/// What was executed of the IR that `pass` gives.
fn work_section(pass: Pass, work: &Work) -> (String, Vec<Row>) {
    let what = if pass.is_whole_script() { "Forms evaluated" } else { "Instructions executed" };
    let heading = format!("{what} after `{pass}`");
    if matches!(pass, Pass::Lower | Pass::Emit) {
        return (heading, vec![row("it runs as machine code", "not counted")]);
    }
    let functions = work.by_function();
    let mut rows = vec![row("in all", functions.iter().map(|(_, count)| count).sum::<u64>())];
    let busiest = functions.iter().filter(|(_, count)| *count > 0).take(LISTED_PLACES);
    rows.extend(busiest.map(|(name, count)| row(name, count)));
    if pass >= Pass::PlaceCheckpoints {
        rows.push(row("besides, after deoptimizing", work.after_deoptimizing.get()));
    }
    (heading, rows)
}

fn time_rows(mut times: BTreeMap<Pass, Duration>, jit: &Statistics, elapsed: Duration) -> Vec<Row> {
    times.entry(Pass::Emit).and_modify(|time| *time += jit.time_linking);
    let last = [(Pass::Clif, jit.time_translating), (Pass::Asm, jit.time_generating)];
    times.extend(last.into_iter().filter(|(_, time)| !time.is_zero()));
    let passes = times.iter().map(|(pass, &time)| (pass.name(), time));
    let totals = [("all passes", times.values().sum()), ("whole run", elapsed)];
    passes.chain(totals).map(|(name, time)| row(name, milliseconds(time))).collect()
}

fn machine_code_rows(jit: &Statistics) -> Vec<Row> {
    let mut rows = vec![
        row("functions compiled", jit.functions_compiled),
        row("loops compiled", jit.loops_compiled),
        row("of those, by Cranelift", jit.by_cranelift),
        row("of those, recompilations", jit.recompilations),
        row("of those, without guards", jit.without_guards),
        row("deoptimizations", jit.deoptimizations),
    ];
    rows.extend(
        (jit.regexps_compiled > 0)
            .then(|| row("regular expressions compiled", jit.regexps_compiled)),
    );
    rows
}

fn place_row(place: &DeoptimizationCount) -> Row {
    let (line, column) = place.source.line_and_column(place.span.start);
    row(&format!("{} ({}:{line}:{column})", place.function.label, place.source.name), place.count)
}

/// The kinds that depend on the closure strategy come first, even where there are none.
fn allocation_rows(census: &Census) -> Vec<Row> {
    let mut others = BTreeMap::<_, u64>::new();
    for (&kind, count) in &census.by_kind {
        *others.entry(plural(kind)).or_default() += count;
    }
    let mut counts = vec![
        ("closures", census.closures),
        ("cells", census.cells),
        ("environments", census.environments),
    ];
    counts.extend(others);
    counts.push(("total", counts.iter().map(|(_, count)| count).sum()));
    counts.into_iter().map(|(name, count)| row(name, count)).collect()
}

fn plural(kind: CellKind) -> &'static str {
    use CellKind::*;
    match kind {
        Object => "objects",
        Array => "arrays",
        Buffer => "element and slot buffers",
        String => "strings",
        Symbol => "symbols",
        BigInt => "bigints",
        Shape => "shapes",
        Function => "built-in functions",
        Record | Bytes | Payload | Accessor => "runtime records",
        Int8Array | Uint8Array | Uint8ClampedArray | Int16Array | Uint16Array | Int32Array
        | Uint32Array | Float32Array | Float64Array | BigInt64Array | BigUint64Array => {
            "typed arrays"
        }
    }
}

fn collection_rows(heap: &HeapStatistics) -> Vec<Row> {
    let mut rows = vec![row("minor", heap.minor_collections), row("full", heap.full_collections)];
    if heap.minor_collections + heap.full_collections > 0 {
        rows.push(row("time collecting", milliseconds(heap.time_collecting)));
        rows.push(row("live after the last", format!("{} KiB", heap.live_bytes.div_ceil(1024))));
    }
    rows
}

fn row(name: &str, figure: impl ToString) -> Row {
    (name.into(), figure.to_string())
}

fn milliseconds(time: Duration) -> String {
    format!("{:.3} ms", time.as_secs_f64() * 1000.0)
}

/// Leaves out a section that has no rows.
fn table(sections: &[(&str, Vec<Row>)], painter: Painter) -> String {
    let names = sections.iter().flat_map(|(_, rows)| rows).map(|(name, _)| name.chars().count());
    let width = names.max().unwrap_or_default();
    let mut text = String::new();
    for (heading, rows) in sections.iter().filter(|(_, rows)| !rows.is_empty()) {
        text += &(painter.paint(HEADING, heading) + "\n");
        text.extend(rows.iter().map(|(name, figure)| format!("  {name:<width$} {figure:>13}\n")));
    }
    text
}
