//! This file is public, so it names no fault. The test finds them by search, and hands them over in
//! `LAB_FINDINGS`: a rule and its witness on each line, with a tab between.

pub fn findings() -> Vec<(&'static str, &'static str)> {
    let found = std::env::var("LAB_FINDINGS").unwrap().leak();
    found.lines().filter_map(|line| line.split_once('\t')).collect()
}
