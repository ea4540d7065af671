//! "Did you mean".

/// The candidate that is most like `name`, if any is like enough to be a slip of the pen.
pub fn nearest_name<T: AsRef<str>>(
    name: &str,
    candidates: impl IntoIterator<Item = T>,
) -> Option<T> {
    let name = name.to_lowercase();
    let scored = |it: T| (strsim::jaro_winkler(&name, &it.as_ref().to_lowercase()), it);
    let likely = candidates.into_iter().map(scored).filter(|(likeness, _)| *likeness > 0.7);
    likely.max_by(|(a, _), (b, _)| a.total_cmp(b)).map(|(_, nearest)| nearest)
}
