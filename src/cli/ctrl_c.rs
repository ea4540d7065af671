//! Ctrl-C interrupts the running program, which then says where it was. Only the executable listens for it, so a
//! program that embeds nanojs keeps its own handler.

use std::io::{self, Write};
use std::thread;
use std::time::{Duration, Instant};

use crate::driver::{INTERRUPTED, Session};

/// How long a program has to stop. One that takes longer is in a built-in that cannot be interrupted.
const GRACE: Duration = Duration::from_secs(1);
/// The REPL has a session to lose.
const GRACE_IN_REPL: Duration = Duration::from_secs(3);

/// For a process that ends with its program.
pub(super) fn end_run(session: &Session) {
    let interrupter = session.interrupter();
    on_ctrl_c(move || {
        interrupter.interrupt();
        wait_while(GRACE, || interrupter.is_pending());
        if !interrupter.is_pending() {
            // The report is on its way, unless nothing reads it.
            thread::sleep(GRACE);
        }
        give_up();
    });
}

/// Between inputs it does nothing.
pub(super) fn return_to_prompt(session: &Session) {
    let interrupter = session.interrupter();
    on_ctrl_c(move || {
        interrupter.interrupt();
        wait_while(GRACE_IN_REPL, || !interrupter.withdraw());
        if !interrupter.withdraw() {
            give_up();
        }
    });
}

/// `respond` runs on a thread of its own. The program can run without it.
fn on_ctrl_c(respond: impl FnMut() + Send + 'static) {
    _ = ctrlc::set_handler(respond);
}

fn wait_while(longest: Duration, condition: impl Fn() -> bool) {
    let started = Instant::now();
    while condition() && started.elapsed() < longest {
        thread::sleep(Duration::from_millis(1));
    }
}

fn give_up() -> ! {
    _ = writeln!(
        io::stderr(),
        "Interrupted in the middle of a long operation, such as a regular expression's search"
    );
    std::process::exit(INTERRUPTED)
}
