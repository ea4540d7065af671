//! Which files count, by `scope.txt`.

use std::path::Path;

const SCOPE: &str = include_str!("scope.txt");

/// The sorted paths of the tests outside the excluded folders that start with one of the prefixes, if
/// there are any. A file's features can still exclude it.
pub fn files(root: &Path, prefixes: &[String]) -> Vec<String> {
    let prefixes: Vec<_> = prefixes.iter().map(|each| each.trim_start_matches("test/")).collect();
    let is_wanted =
        |path: &str| prefixes.is_empty() || prefixes.iter().any(|each| path.starts_with(each));
    let mut folders = vec!["language".to_string(), "built-ins".to_string()];
    let mut files = Vec::new();
    while let Some(folder) = folders.pop() {
        let leads_to_wanted = prefixes.iter().any(|prefix| prefix.starts_with(&folder));
        if excluded("folder ").any(|each| each == folder)
            || !(is_wanted(&folder) || leads_to_wanted)
        {
            continue;
        }
        for entry in root.join(&folder).read_dir().expect("a folder of tests").flatten() {
            let path = format!("{folder}/{}", entry.file_name().to_string_lossy());
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push(path);
            } else if path.ends_with(".js") && !path.contains("_FIXTURE") && is_wanted(&path) {
                files.push(path);
            }
        }
    }
    files.sort();
    files
}

pub fn excludes_feature(feature: &str) -> bool {
    excluded("feature ").any(|each| each == feature)
}

fn excluded(keyword: &str) -> impl Iterator<Item = &'static str> {
    SCOPE.lines().filter_map(move |line| line.strip_prefix(keyword))
}
