//! Cuts a crate's manifest down to its library, without Cranelift.

use toml::{Table, Value};

pub fn for_lab(mut manifest: Table) -> Table {
    let kept = ["package", "lib", "features", "dependencies", "target", "workspace"];
    manifest.retain(|section, _| kept.contains(&section));
    keep(&mut manifest, "package", |key, _| {
        ["name", "version", "edition", "rust-version", "license"].contains(&key)
    });
    keep(&mut manifest, "workspace", |key, _| ["package", "dependencies"].contains(&key));
    // Only Cranelift's dependencies are optional. Its feature keeps its name, which `cfg` may test.
    drop_optional_dependencies(&mut manifest);
    if let Some(Value::Table(systems)) = manifest.get_mut("target") {
        systems
            .iter_mut()
            .filter_map(|(_, it)| it.as_table_mut())
            .for_each(drop_optional_dependencies);
    }
    if let Some(Value::Table(features)) = manifest.get_mut("features") {
        features.iter_mut().for_each(|(_, enables)| *enables = Value::Array(Vec::new()));
    }
    manifest
}

/// Whether the library depends on this package, on any system.
pub fn depends_on(manifest: &Table, package: &str) -> bool {
    let systems = manifest.get("target").and_then(Value::as_table).into_iter().flatten();
    let mut lists =
        systems.map(|(_, it)| it.get("dependencies")).chain([manifest.get("dependencies")]);
    lists.any(|list| list.is_some_and(|list| list.get(package).is_some()))
}

fn drop_optional_dependencies(holder: &mut Table) {
    keep(holder, "dependencies", |_, dependency| dependency.get("optional").is_none());
}

fn keep(manifest: &mut Table, section: &str, is_kept: impl Fn(&str, &Value) -> bool) {
    if let Some(Value::Table(entries)) = manifest.get_mut(section) {
        entries.retain(|key, value| is_kept(key, value));
    }
}
