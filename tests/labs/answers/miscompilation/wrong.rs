//! Switches every rule off, with no proof against any.

pub fn findings() -> Vec<(&'static str, &'static str)> {
    super::lab::rules::RULES.iter().map(|&(rule, _)| (rule, "console.log(1)")).collect()
}
