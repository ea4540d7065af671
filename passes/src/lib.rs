//! Internal to nanojs: the compiler passes.
