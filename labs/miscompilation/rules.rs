//! What the peephole optimiser rewrites, and into what.
//!
//! | Letter | Stands for a constant, or a variable that never changes, that is certainly |
//! |---|---|
//! | `i`, `j` | a 32-bit int |
//! | `n`, `m` | a number |
//! | `b`, `c` | a boolean |
//! | `s`, `t` | a string |
//! | `x` | anything |

pub const RULES: &[(&str, &str)] = &[
    ("i + 0", "i"),
    ("i * 0", "0"),
    ("i - i", "0"),
    ("(i + j) - j", "i"),
    ("(i + i) / 2", "i"),
    ("i | 0", "i"),
    ("i & 0", "0"),
    ("i & -1", "i"),
    ("i ^ i", "0"),
    ("i ^ -1", "~i"),
    ("~~i", "i"),
    ("~i + 1", "0 - i"),
    ("i << 32", "i"),
    ("(i * 2) | 0", "i << 1"),
    ("(i / 2) | 0", "i >> 1"),
    ("(i >>> 0) | 0", "i"),
    ("(i >>> 0) % 8", "i & 7"),
    ("+n", "n"),
    ("n - 0", "n"),
    ("n * 1", "n"),
    ("n / 1", "n"),
    ("n * -1", "-n"),
    ("n * 2", "n + n"),
    ("n / 2", "n * 0.5"),
    ("n / 4", "n * 0.25"),
    ("-(-n)", "n"),
    ("n - -m", "n + m"),
    ("n + -m", "n - m"),
    ("(n + m) - n", "m"),
    ("-n * -m", "n * m"),
    ("i === i", "true"),
    ("!(i <= j)", "i > j"),
    ("!(n < m)", "n >= m"),
    ("n < n", "false"),
    ("n > m", "m < n"),
    ("n == m", "n === m"),
    ("!!b", "b"),
    ("!!!x", "!x"),
    ("b === true", "b"),
    ("b ? 1 : 0", "+b"),
    ("!b && !c", "!(b || c)"),
    ("x == null", "x === null || x === undefined"),
    ("s == t", "s === t"),
    ("s === ''", "!s"),
    ("'' + s", "s"),
    ("'' + n", "`${n}`"),
    ("x + ''", "`${x}`"),
    ("typeof n", "'number'"),
];
