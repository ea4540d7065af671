//! The versions that a run compiles, for the page's chooser.

use std::collections::BTreeMap;

use nanojs_backend::Version;
use serde_json::{Value, json};

use super::data;
use crate::driver::{self, Compiler, Failure, Unit};

/// Each takes two runs of the program, and about doubles the page.
const MOST_VERSIONS: usize = 8;

/// The page's data. If the program is run, that has the passes as `--profile` shows them, and then each version.
pub(super) fn gather(
    compiler: &Compiler,
    unit: Unit,
    only: Option<&str>,
) -> Result<Option<Value>, Failure> {
    let (chosen, mut compiler) = (compiler.settings.compiled, compiler.clone());
    (compiler.settings.profile, compiler.settings.compiled) =
        (compiler.settings.runs_first(), None);
    let Some(mut whole) = data::gather(&compiler, unit.clone(), only)? else { return Ok(None) };
    let mut by_number = BTreeMap::<u32, Vec<Version>>::new();
    if compiler.settings.profile && !compiler.settings.at_loop {
        for version in driver::versions(&compiler, &unit, only)? {
            by_number.entry(version.number).or_default().push(version);
        }
    }
    by_number.retain(|&number, _| number as usize <= MOST_VERSIONS || Some(number) == chosen);
    let mut versions = Vec::new();
    for (number, compilations) in by_number {
        compiler.settings.compiled = Some(number);
        let Some(own) = data::gather(&compiler, unit.clone(), only)? else { continue };
        versions.push(json!({
            "number": number,
            "summary": summary(&compilations),
            "stages": stages_that_differ(&own["stages"], &whole["stages"]),
            "remarks": own["remarks"],
        }));
    }
    (whole["versions"], whole["chosenVersion"]) = (versions.into(), json!(chosen));
    Ok(Some(whole))
}

fn summary(compilations: &[Version]) -> String {
    match compilations {
        [one] => format!("{}, {}", one.function.label, one.summary),
        _ => format!("{} functions", compilations.len()),
    }
}

/// With null for the others.
fn stages_that_differ(own: &Value, shared: &Value) -> Value {
    let [own, shared] = [own, shared].map(|stages| stages.as_array().into_iter().flatten());
    own.zip(shared)
        .map(|(own, shared)| if own == shared { Value::Null } else { own.clone() })
        .collect()
}
