//! A nanopass compiler for JavaScript.
