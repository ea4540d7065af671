//! Colour. Text needs nothing here: Rust's standard streams write UTF-16 to a Windows console, whatever its code page.

use std::io::IsTerminal;
#[cfg(unix)]
pub use std::os::fd::AsRawFd as Stream;
#[cfg(windows)]
pub use std::os::windows::io::AsRawHandle as Stream;

/// Whether the stream is a terminal that understands ANSI's escape sequences.
pub fn understands_escapes(stream: &(impl Stream + IsTerminal)) -> bool {
    stream.is_terminal()
        && std::env::var_os("TERM").is_none_or(|it| it != "dumb")
        && accepts_escapes(stream)
}

#[cfg(unix)]
fn accepts_escapes(_: &impl Stream) -> bool {
    true
}

/// A console does once it is asked to. Git's terminal is no console, and always does.
#[cfg(windows)]
fn accepts_escapes(stream: &impl Stream) -> bool {
    use windows_sys::Win32::System::Console::{
        ENABLE_PROCESSED_OUTPUT, ENABLE_VIRTUAL_TERMINAL_PROCESSING, GetConsoleMode, SetConsoleMode,
    };
    const WANTED: u32 = ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING;
    let (handle, mut mode) = (stream.as_raw_handle(), 0);
    // SAFETY: the handle is open, and the first call only writes to `mode`.
    unsafe { GetConsoleMode(handle, &mut mode) == 0 || SetConsoleMode(handle, mode | WANTED) != 0 }
}
