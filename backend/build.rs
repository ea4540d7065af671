//! Sets `cfg(has_jit)`: the JIT needs its feature, and x86-64 with the System V calling convention.

use std::env;

fn main() -> Result<(), env::VarError> {
    println!("cargo::rerun-if-changed=build.rs");
    // `nanojs` carries the sources for the labs.
    println!("cargo::metadata=folder={}", env::var("CARGO_MANIFEST_DIR")?);
    println!("cargo::rustc-check-cfg=cfg(has_jit)");
    let is_set = |name| env::var_os(name).is_some();
    let is_x86_64 = env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|it| it == "x86_64");
    if is_set("CARGO_FEATURE_JIT") && is_set("CARGO_CFG_UNIX") && is_x86_64 {
        println!("cargo::rustc-cfg=has_jit");
        println!("cargo::metadata=has_jit=true");
    }
    Ok(())
}
