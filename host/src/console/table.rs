//! `console.table`.

use indexmap::IndexMap;

use nanojs_runtime::inspect::{InspectOptions, Slots, display_width};
use nanojs_runtime::{Item, JsResult, Key, KeyList, Object, Stream, Vm};

/// A heading and the cells below it. Cells that are missing at the end are blank.
type Column = (String, Vec<String>);

pub fn draw(vm: &mut Vm, data: Object, wanted: Item) -> JsResult<String> {
    let columns = match Slots::of(vm, data, usize::MAX)? {
        Slots::Collection(members) | Slots::Iterator { members, .. } => collection_columns(
            vm,
            &members.items,
            if members.are_pairs { &["Key", "Values"] } else { &["Values"] },
        )?,
        _ => property_columns(vm, data, wanted)?,
    };
    Ok(frame(&columns))
}

fn collection_columns(vm: &mut Vm, items: &[Item], headings: &[&str]) -> JsResult<Vec<Column>> {
    let numbers = (0..items.len() / headings.len()).map(|number| number.to_string());
    let mut columns = vec![("(iteration index)".into(), numbers.collect())];
    for (offset, &heading) in headings.iter().enumerate() {
        let cells = items.iter().skip(offset).step_by(headings.len()).map(|&item| cell(vm, item));
        columns.push((heading.into(), cells.collect::<JsResult<_>>()?));
    }
    Ok(columns)
}

fn property_columns(vm: &mut Vm, data: Object, wanted: Item) -> JsResult<Vec<Column>> {
    let wanted = if wanted.is_undefined() { None } else { Some(wanted_keys(vm, wanted)?) };
    let (mut labels, mut primitives) = (Vec::new(), Vec::new());
    let mut columns: IndexMap<(Option<u32>, String), Vec<String>> = IndexMap::new();
    for (row, label) in vm.enumerable_own_keys(data)?.into_iter().enumerate() {
        labels.push(label.to_string());
        let value = vm.get(data, label)?;
        let keys = match (&wanted, value.as_object()) {
            (Some(wanted), _) => KeyList::from_slice(vm, wanted),
            (None, Some(object)) => vm.enumerable_own_keys(object)?,
            (None, None) => {
                put(&mut primitives, row, cell(vm, value)?);
                continue;
            }
        };
        for key in keys {
            let text = property_cell(vm, value, key)?;
            put(columns.entry((key.as_index(), key.to_string())).or_default(), row, text);
        }
    }
    // As in an object, indices come first.
    columns.sort_by_cached_key(|(index, _), _| index.unwrap_or(u32::MAX));
    let columns = columns.into_iter().map(|((_, heading), cells)| (heading, cells));
    let values = (!primitives.is_empty()).then(|| ("Values".into(), primitives));
    Ok([("(index)".into(), labels)].into_iter().chain(columns).chain(values).collect())
}

fn wanted_keys(vm: &mut Vm, wanted: Item) -> JsResult<KeyList> {
    if !vm.is_array(wanted)? {
        return vm.throw_not_a(wanted, "an array of column names");
    }
    let mut keys = KeyList::new();
    for name in vm.list_from_array_like(wanted)? {
        let key = vm.to_property_key(name)?;
        keys.push(vm, key);
    }
    Ok(keys)
}

fn put(cells: &mut Vec<String>, row: usize, text: String) {
    cells.resize(row, String::new());
    cells.push(text);
}

fn property_cell(vm: &mut Vm, row: Item, key: Key) -> JsResult<String> {
    match row.as_object() {
        Some(row) if vm.has_own_property(row, key)? => {
            vm.get(row, key).and_then(|value| cell(vm, value))
        }
        _ => Ok(String::new()),
    }
}

fn cell(vm: &mut Vm, value: Item) -> JsResult<String> {
    let is_large = match value.as_object().filter(|_| value.as_array().is_none()) {
        Some(object) => vm.enumerable_own_keys(object)?.len() > 2,
        None => false,
    };
    let depth = if is_large { -1 } else { 0 };
    let options = super::options_for(vm, Stream::Output)?;
    vm.inspect_with(
        value,
        InspectOptions { depth, max_entries: 3, line_width: usize::MAX, ..options },
    )
}

fn frame(columns: &[Column]) -> String {
    let widest = |(heading, cells): &Column| {
        cells.iter().map(|cell| display_width(cell)).fold(display_width(heading), usize::max)
    };
    let widths: Vec<_> = columns.iter().map(widest).collect();
    let rule = |left, middle, right| {
        let segments: Vec<_> = widths.iter().map(|width| "─".repeat(width + 2)).collect();
        format!("{left}{}{right}", segments.join(middle))
    };
    let line = |pick: &dyn Fn(&Column) -> Option<&String>| {
        let cells = columns.iter().map(|column| pick(column).map_or("", String::as_str));
        let padded = cells
            .zip(&widths)
            .map(|(cell, width)| format!("│ {cell}{} ", " ".repeat(width - display_width(cell))));
        padded.collect::<String>() + "│"
    };
    let mut lines =
        vec![rule("┌", "┬", "┐"), line(&|(heading, _)| Some(heading)), rule("├", "┼", "┤")];
    lines.extend((0..columns[0].1.len()).map(|row| line(&|(_, cells)| cells.get(row))));
    lines.push(rule("└", "┴", "┘"));
    lines.join("\n")
}
