//! Includes, links and paths. mdBook passes over a missing anchor or heading in silence.

use super::Faults;
use super::page::{Page, book, read, root};

pub fn broken(page: &Page) -> Faults {
    let includes = page.includes.iter().filter(|include| !is_good_include(page, include));
    let links = page.links.iter().filter(|link| !is_good_link(page, link));
    // A handout's paths are in the lab's own folder.
    let is_handout = page.markdown_includes().next().is_some();
    let paths = page.code_spans.iter().filter(|code| !is_handout && is_missing_path(code));
    let pasted =
        page.blocks.iter().filter(|it| it.language == "rust" && !it.text.starts_with("{{"));
    (includes.map(|include| format!("a broken include: {include}")))
        .chain(links.map(|link| format!("a broken link: {link}")))
        .chain(paths.map(|path| format!("a path that does not exist: {path}")))
        .chain(pasted.map(|block| format!("Rust that is pasted, not included:\n{}", block.text)))
        .collect()
}

/// Whether it starts with one of the repository's folders, and goes wrong. Capitals stand for any name.
pub fn is_missing_path(word: &str) -> bool {
    let is_ours = |(folder, _): (&str, _)| folder.len() > 2 && root().join(folder).is_dir();
    let is_plain = !word.contains(|it: char| it.is_ascii_uppercase() || " *{".contains(it));
    is_plain && word.split_once('/').is_some_and(is_ours) && !root().join(word).exists()
}

fn is_good_include(page: &Page, include: &str) -> bool {
    let (file, anchor) = include.split_once(':').unwrap_or((include, ""));
    let Some(source) = read(&page.beside(file)) else { return false };
    let line_of = |mark| source.lines().position(|it| it.ends_with(&format!("{mark}: {anchor}")));
    anchor.is_empty()
        || line_of("ANCHOR").zip(line_of("ANCHOR_END")).is_some_and(|(start, end)| start + 1 < end)
}

fn is_good_link(page: &Page, link: &str) -> bool {
    if link.contains("://") {
        return true;
    }
    let (file, fragment) = link.split_once('#').unwrap_or((link, ""));
    let headings = if file.is_empty() {
        page.headings.clone()
    } else {
        let Ok(target) = page.beside(file).canonicalize() else { return false };
        // The built book has only what is under `book/src`, and no page for the summary.
        let is_built =
            target.starts_with(book().canonicalize().unwrap()) && !target.ends_with("SUMMARY.md");
        if page.path.starts_with(book()) && !is_built {
            return false;
        }
        Page::read(&target).unwrap_or_default().headings
    };
    fragment.is_empty() || headings.iter().any(|heading| fragment_of(heading) == fragment)
}

fn fragment_of(heading: &str) -> String {
    let words = heading.to_lowercase().replace(' ', "-");
    words.chars().filter(|&it| it.is_alphanumeric() || it == '-' || it == '_').collect()
}
