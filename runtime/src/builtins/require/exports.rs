//! The `exports` and `imports` tables of a `package.json`: subpaths, `*` patterns and conditions.

use crate::{Item, JsResult, Object, Vm};

/// `node` is among them so that a package gives the build that it gives to node.
const CONDITIONS: [&str; 3] = ["node", "require", "default"];

/// The target for a subpath such as `.` or `./feature`.
pub fn exported(vm: &mut Vm, exports: Item, subpath: &str) -> JsResult<Option<String>> {
    if let Some(table) = exports.as_object()
        && vm.own_keys(table)?.first().is_some_and(|key| key.to_string().starts_with('.'))
    {
        return look_up(vm, table, subpath);
    }
    // Anything but a table of subpaths is the target for `.`.
    Ok(if subpath == "." { choose(vm, exports)?.flatten() } else { None })
}

/// An exact key wins, and then the pattern with the most text before its `*`.
pub fn look_up(vm: &mut Vm, table: Object, name: &str) -> JsResult<Option<String>> {
    let keys = vm.own_keys(table)?;
    let matches = keys.iter().filter_map(|&key| {
        let pattern = key.to_string();
        let Some((before, after)) = pattern.split_once('*') else {
            return (pattern == name).then_some(((usize::MAX, 0), key, None));
        };
        let middle = name.strip_prefix(before)?.strip_suffix(after)?;
        (!middle.is_empty()).then_some(((before.len(), after.len()), key, Some(middle)))
    });
    let Some((_, key, middle)) = matches.max_by_key(|&(rank, ..)| rank) else { return Ok(None) };
    let target = vm.get(table, key)?;
    Ok(choose(vm, target)?.flatten().map(|target| target.replace('*', middle.unwrap_or("*"))))
}

/// `None` if no condition holds, and `Some(None)` for a null, which hides the subpath.
fn choose(vm: &mut Vm, target: Item) -> JsResult<Option<Option<String>>> {
    vm.check_stack()?;
    let Some(alternatives) = target.as_object() else {
        return Ok(Some(target.as_string().map(|path| path.to_string())));
    };
    for key in vm.own_keys(alternatives)? {
        if key.is_index() || CONDITIONS.contains(&key.to_string().as_str()) {
            let alternative = vm.get(alternatives, key)?;
            if let Some(chosen) = choose(vm, alternative)? {
                return Ok(Some(chosen));
            }
        }
    }
    Ok(None)
}
