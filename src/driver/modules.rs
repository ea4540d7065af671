//! Finds the files of ES modules.

use std::path::{Path, PathBuf};

use nanojs_ir::nearest_name;
use percent_encoding::percent_decode_str;

/// The one name of the file that `specifier` means in the file `referrer`, or else why there is
/// none.
pub(super) fn locate(specifier: &str, referrer: &str) -> Result<String, String> {
    let path = &path_in(specifier);
    if is_bare(path) {
        return Err(format!(
            "Cannot import '{specifier}': a module is named by its path, such as './name.mjs'. \
             `require` loads packages, and node's own modules are not supported"
        ));
    }
    canonical(&beside(referrer, path))
        .ok_or_else(|| format!("Cannot find module '{specifier}' imported from {referrer}"))
}

/// For a specifier that names no file: one like it that does.
pub(super) fn nearest_specifier(specifier: &str, referrer: &str) -> Option<String> {
    let path = path_in(specifier);
    let path = if is_bare(&path) { format!("./{path}") } else { path };
    let (folder, wanted) = path.rsplit_once('/')?;
    let entries = beside(referrer, &format!("{folder}/")).read_dir().ok()?;
    let mut files =
        Vec::from_iter(entries.filter_map(|it| it.ok()?.file_name().into_string().ok()));
    let own = canonical(Path::new(referrer));
    files.retain(|file| {
        stem(file) != file && canonical(&beside(referrer, &format!("{folder}/{file}"))) != own
    });
    files.sort();
    // The same extension would make any two short names look alike.
    let nearest = nearest_name(stem(wanted), files.iter().map(|file| stem(file)))?;
    Some(format!("{folder}/{}", files.iter().find(|file| stem(file) == nearest)?))
}

fn stem(file: &str) -> &str {
    [".js", ".mjs"].iter().find_map(|extension| file.strip_suffix(extension)).unwrap_or(file)
}

/// A specifier is a URL, in which a space may be `%20`.
fn path_in(specifier: &str) -> String {
    let path = specifier.strip_prefix("file://").unwrap_or(specifier);
    percent_decode_str(path).decode_utf8_lossy().into()
}

fn is_bare(path: &str) -> bool {
    !["./", "../", "/"].iter().any(|start| path.starts_with(start))
}

fn beside(referrer: &str, path: &str) -> PathBuf {
    Path::new(referrer).parent().unwrap_or(Path::new(".")).join(path)
}

/// `None` if there is no such file, as for a program on the command line.
pub(super) fn canonical(path: &Path) -> Option<String> {
    Some(path.canonicalize().ok()?.display().to_string())
}
