//! Finds the files of ES modules.

use std::path::Path;

use percent_encoding::percent_decode_str;

/// The one name of the file that `specifier` means in the file `referrer`, or else why there is
/// none.
pub(super) fn locate(specifier: &str, referrer: &str) -> Result<String, String> {
    // A specifier is a URL, in which a space may be `%20`.
    let path = specifier.strip_prefix("file://").unwrap_or(specifier);
    let path = &*percent_decode_str(path).decode_utf8_lossy();
    if !["./", "../", "/"].iter().any(|start| path.starts_with(start)) {
        return Err(format!(
            "Cannot import '{specifier}': a module is named by its path, such as './name.mjs'. \
             `require` loads packages, and node's own modules are not supported"
        ));
    }
    let folder = Path::new(referrer).parent().unwrap_or(Path::new("."));
    canonical(&folder.join(path))
        .ok_or_else(|| format!("Cannot find module '{specifier}' imported from {referrer}"))
}

/// `None` if there is no such file, as for a program on the command line.
pub(super) fn canonical(path: &Path) -> Option<String> {
    Some(path.canonicalize().ok()?.display().to_string())
}
