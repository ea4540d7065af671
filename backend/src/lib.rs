//! Internal to nanojs: the interpreters and the JIT.
