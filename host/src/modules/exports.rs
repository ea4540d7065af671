//! The `exports` and `imports` tables of a `package.json`: subpaths, `*` patterns and conditions.

use std::path::is_separator;

use nanojs_platform::paths;
use serde_json::{Map, Value};

use super::manifest::{Manifest, invalid_configuration};
use super::resolve::Loader;
use crate::errors::Coded;

/// The path within the package, for a subpath such as `.` or `./feature`.
pub fn exported(
    package: &Manifest,
    exports: &Value,
    subpath: &str,
    loader: Loader,
) -> Result<String, Coded> {
    let choice = Choice { package, loader, allows_packages: false };
    let subpaths = exports.as_object().filter(|table| table.keys().any(|key| key.starts_with('.')));
    let found = match subpaths {
        Some(table) if table.keys().all(|key| key.starts_with('.')) => {
            choice.look_up(table, subpath)?
        }
        Some(_) => {
            return Err(invalid_configuration(
                &package.path(),
                "\"exports\" mixes subpaths and conditions",
            ));
        }
        // Anything but a table of subpaths is the target for `.`.
        None if subpath == "." => choice.target(exports)?.flatten().map(String::from),
        None => None,
    };
    found.ok_or_else(|| {
        let fault = match subpath {
            "." => "No \"exports\" main defined".into(),
            _ => format!("Package subpath '{subpath}' is not defined by \"exports\""),
        };
        Coded::error(
            "ERR_PACKAGE_PATH_NOT_EXPORTED",
            format!("{fault} in {}", package.path().display()),
        )
    })
}

/// For a name such as `#config`: a path within the package, or the specifier of another package.
pub fn imported(package: &Manifest, name: &str, loader: Loader) -> Result<Option<String>, Coded> {
    let table = package.field("imports").and_then(Value::as_object);
    table.map_or(Ok(None), |table| {
        Choice { package, loader, allows_packages: true }.look_up(table, name)
    })
}

struct Choice<'a> {
    package: &'a Manifest,
    loader: Loader,
    allows_packages: bool,
}

impl Choice<'_> {
    /// An exact key wins, and then the pattern with the most text before its `*`.
    fn look_up(&self, table: &Map<String, Value>, name: &str) -> Result<Option<String>, Coded> {
        let matches = table.iter().filter_map(|(pattern, target)| {
            let Some((before, after)) = pattern.split_once('*') else {
                return (pattern == name).then_some(((usize::MAX, 0), target, "*"));
            };
            let middle = name.strip_prefix(before)?.strip_suffix(after)?;
            (!middle.is_empty()).then_some(((before.len(), after.len()), target, middle))
        });
        let Some((_, target, middle)) = matches.max_by_key(|&(rank, ..)| rank) else {
            return Ok(None);
        };
        if !stays_inside(middle) {
            let message = format!(
                "Invalid module \"{name}\": it leads out of {}",
                self.package.folder.display()
            );
            return Err(Coded::type_error("ERR_INVALID_MODULE_SPECIFIER", message));
        }
        Ok(self.target(target)?.flatten().map(|target| target.replace('*', middle)))
    }

    /// `None` if no condition holds, and `Some(None)` for a null, which hides the subpath.
    fn target<'v>(&self, target: &'v Value) -> Result<Option<Option<&'v str>>, Coded> {
        match target {
            Value::Null => Ok(Some(None)),
            Value::String(path) if self.is_valid(path) => Ok(Some(Some(path))),
            Value::Object(conditions) => {
                let mut holding = conditions.iter().filter(|(condition, _)| self.holds(condition));
                holding.find_map(|(_, target)| self.target(target).transpose()).transpose()
            }
            // Each is a fallback for those before it, even if they are invalid.
            Value::Array(targets) => {
                let mut results = Vec::from_iter(targets.iter().map(|target| self.target(target)));
                let best = results.iter().position(|result| matches!(result, Ok(Some(Some(_)))));
                results.truncate(best.map_or(results.len(), |best| best + 1));
                results.pop().unwrap_or(Ok(Some(None)))
            }
            _ => {
                let message = format!(
                    "Invalid target {target} in the package config {}",
                    self.package.path().display()
                );
                Err(Coded::error("ERR_INVALID_PACKAGE_TARGET", message))
            }
        }
    }

    /// `node` is among them so that a package gives the build that it gives to node.
    fn holds(&self, condition: &str) -> bool {
        let own = if self.loader == Loader::Import { "import" } else { "require" };
        ["node", own, "default"].contains(&condition)
    }

    fn is_valid(&self, target: &str) -> bool {
        match target.strip_prefix("./") {
            Some(path) => stays_inside(path),
            None => self.allows_packages && !target.starts_with(['.', '/']),
        }
    }
}

fn stays_inside(path: &str) -> bool {
    let path = paths::from_url(path).to_lowercase();
    !path.split(is_separator).any(|part| matches!(part, "." | ".." | "node_modules"))
}
