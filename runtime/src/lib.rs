//! Internal to nanojs: values, the heap and the built-ins.
