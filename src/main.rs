//! The `nanojs` executable.

fn main() -> std::process::ExitCode {
    nanojs::internal::main()
}
