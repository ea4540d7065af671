//! `nanojs completions`.

use super::*;

fn script(shell: &str) -> String {
    nanojs("", &["completions", shell], "").output
}

#[test]
fn each_shell_learns_the_commands_the_flags_and_the_passes() {
    for shell in ["bash", "fish", "zsh"] {
        assert_has(&script(shell), &["explore", "dump-after", "desugar-lambda", "cells"]);
    }
    assert_has(&script("powershell"), &["explore", "dump-after"]);
}

#[test]
#[cfg(target_os = "linux")]
fn bash_completes_a_pass_after_an_equals_sign() {
    let press_tab = r#"
        COMP_WORDS=(nanojs fib.js --disable = ho); COMP_CWORD=4
        _nanojs nanojs ho =
        echo "${COMPREPLY[@]}""#;
    let script = script("bash") + press_tab;
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("script"), script).unwrap();
    let bash = Command::new("bash").arg(folder.path().join("script")).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&bash.stdout), "hoist\n");
}
