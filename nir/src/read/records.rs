//! Holds each `load` and `store` to a field that some record has. The name and the index must both be right: the
//! interpreter goes by the index, and the optimiser by the name.

use std::collections::{BTreeMap, BTreeSet};

use nanojs_ir::Text;
use nanojs_ir::script::activation;
use nanojs_ir::storage::{Field, Storage};

use super::Labels;
use super::draft::Draft;
use super::speculations::tests;
use crate::error::Result;

pub(super) fn check(drafts: &[Draft], labels: &Labels) -> Result {
    let of_activation = [
        ("why", activation::SUSPENDED),
        ("point", activation::RESUME_POINT),
        ("saved", activation::SAVED),
    ];
    let mut indices = BTreeMap::from(
        of_activation.map(|(name, index)| (Text::from(name), BTreeSet::from([index]))),
    );
    let (mut is_made, mut pending) = (vec![false; drafts.len()], vec![0]);
    is_made[0] = true;
    while let Some(position) = pending.pop() {
        for storage in drafts[position].function.instructions().filter_map(|it| it.op.storage()) {
            match storage {
                Storage::MakeClosure(made) if !is_made[labels.position(made)] => {
                    is_made[labels.position(made)] = true;
                    pending.push(labels.position(made));
                }
                Storage::MakeRecord { names, .. } => {
                    names.iter().zip(0..).for_each(|(name, index)| {
                        _ = indices.entry(name.clone()).or_default().insert(index)
                    })
                }
                _ => {}
            }
        }
    }
    // The records of a function that is never made may be gone, though its code remains, perhaps inlined.
    let inlines_only_made = |draft: &Draft| {
        tests(draft)
            .iter()
            .filter_map(|it| it.function.as_ref())
            .all(|it| is_made[labels.position(it)])
    };
    for (draft, _) in drafts.iter().zip(&is_made).filter(|it| *it.1 && inlines_only_made(it.0)) {
        for it in draft.function.instructions() {
            let Some(
                Storage::Load(Field { index, name, .. })
                | Storage::Store(Field { index, name, .. }),
            ) = it.op.storage()
            else {
                continue;
            };
            match indices.get(name) {
                Some(right) if right.contains(index) => {}
                Some(right) => {
                    let right =
                        Vec::from_iter(right.iter().map(|it| format!("@{it}"))).join(" or ");
                    return Err(draft.error(
                        it.site.span,
                        format!("`{name}` is field {right} of its record, not @{index}"),
                    ));
                }
                None => {
                    let error = draft.error(
                        it.site.span,
                        format!("no cell or environment has a field `{name}`"),
                    );
                    return Err(
                        error.suggesting(&name.to_string(), indices.keys().map(Text::to_string))
                    );
                }
            }
        }
    }
    Ok(())
}
