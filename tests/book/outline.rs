//! Which pages there are, and the parts that a pass's chapter has.

use nanojs_passes::Pass;

use super::Faults;
use super::page::{Page, book};

/// Each heading, and the languages of which some listing must stand under it or its subheadings.
const PARTS: [(&str, &[&str]); 6] = [
    ("The IR", &[]),
    ("The pass", &["rust"]),
    ("Before and after", &["text", "console"]),
    ("Try it", &["sh"]),
    ("Where a naive version goes wrong", &[]),
    ("Exercises", &[]),
];

pub fn unlisted_pages() -> Faults {
    let summary = Page::read(&book().join("SUMMARY.md")).unwrap();
    let is_listed =
        |page: &Page| summary.links.iter().any(|link| summary.beside(link) == page.path);
    let pages = Page::all().into_iter().filter(|it| it.path.starts_with(book()));
    let unlisted = pages.filter(|page| page.path != summary.path && !is_listed(page));
    unlisted.map(|page| format!("SUMMARY.md does not list {}", page.name())).collect()
}

/// The parser's chapter has a plan of its own.
pub fn missing_parts() -> Faults {
    let mut faults = Faults::new();
    for pass in Pass::ALL.iter().filter(|&&pass| pass != Pass::Parse) {
        let page = Page::read(&book().join(format!("passes/{pass}.md"))).unwrap_or_default();
        faults.extend(lacks(&page).iter().map(|part| format!("passes/{pass}.md lacks {part}")));
    }
    faults
}

pub fn lacks(chapter: &Page) -> Vec<String> {
    let section_of = |heading| Some(chapter.headings.iter().position(|it| it == heading)? + 1);
    let starts = PARTS.map(|(heading, _)| section_of(heading));
    let has_listing = |languages: &[&str], start| {
        let end = starts.iter().flatten().copied().filter(|&other| other > start).min();
        let sections = start..end.unwrap_or(usize::MAX);
        let mut blocks = chapter.blocks.iter().filter(|it| sections.contains(&it.section));
        languages.is_empty() || blocks.any(|block| languages.contains(&&*block.language))
    };
    let mut lacking = Vec::new();
    if !has_listing(&["js"], 1) {
        lacking.push("an opening program".into());
    }
    for ((heading, languages), start) in PARTS.into_iter().zip(starts) {
        match start {
            None => lacking.push(format!("the heading {heading:?}")),
            Some(start) if has_listing(languages, start) => {}
            Some(_) => lacking.push(format!("a listing under {heading:?}")),
        }
    }
    lacking
}
