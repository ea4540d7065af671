//! Internal to nanojs: the lexer, the grammar and early errors.
