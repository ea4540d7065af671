//! "Did you mean".

/// The candidate that is most like `name`, if any is like enough to be a slip of the pen.
pub fn nearest_name<T: AsRef<str>>(
    name: &str,
    candidates: impl IntoIterator<Item = T>,
) -> Option<T> {
    let name = name.to_lowercase();
    let scored = |it: T| (likeness(&name, &it.as_ref().to_lowercase()), it);
    let likely = candidates.into_iter().map(scored).filter(|(likeness, _)| *likeness > 0.7);
    likely.max_by(|(a, _), (b, _)| a.total_cmp(b)).map(|(_, nearest)| nearest)
}

/// In a word of three letters, Jaro's measure does not see that two have changed places.
fn likeness(a: &str, b: &str) -> f64 {
    let is_swap = a.len() == 3 && strsim::osa_distance(a, b) == 1 && strsim::levenshtein(a, b) == 2;
    if is_swap { 0.9 } else { strsim::jaro_winkler(a, b) }
}
