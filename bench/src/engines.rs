//! The engines, and one measured run of a program.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{self, Command, Stdio};
use std::time::Instant;
use std::{env, io};

use clap::ValueEnum;
use wait4::Wait4;

use crate::cache;
use crate::programs::{Group, Program, source};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Rival {
    Node,
    /// node --jitless
    Jitless,
    /// JavaScriptCore's shell
    Jsc,
}

pub struct Engine {
    pub name: &'static str,
    /// `None` for nanojs.
    rival: Option<Rival>,
    executable: PathBuf,
    arguments: Vec<String>,
}

#[derive(Clone)]
pub struct Measurement {
    pub seconds: f64,
    pub peak_megabytes: f64,
    pub output: String,
    pub errors: String,
}

pub fn build_nanojs() -> io::Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "--package", "nanojs"]).current_dir(source(".."));
    if !cargo.status()?.success() {
        return Err(io::Error::other("nanojs does not build"));
    }
    // The runner lies in a profile's folder beside `release`.
    Ok(env::current_exe()?.with_file_name("../release/nanojs"))
}

/// nanojs, node, and then the other rivals that are asked for and installed.
pub fn line_up(nanojs: PathBuf, flags: &[String], rivals: &[Rival]) -> io::Result<Vec<Engine>> {
    let node = Engine::rival(Rival::Node);
    if !node.is_installed() {
        return Err(io::Error::other("node is not installed, and every ratio is to its time"));
    }
    let nanojs =
        Engine { name: "nanojs", rival: None, executable: nanojs, arguments: flags.to_vec() };
    let others = [Rival::Jitless, Rival::Jsc].into_iter().filter(|rival| rivals.contains(rival));
    Ok([nanojs, node]
        .into_iter()
        .chain(others.map(Engine::rival).filter(Engine::is_installed))
        .collect())
}

impl Engine {
    fn rival(rival: Rival) -> Engine {
        let (name, executable, arguments) = match rival {
            Rival::Node => ("node", "node", vec![]),
            Rival::Jitless => ("node --jitless", "node", vec!["--jitless".into()]),
            Rival::Jsc => ("jsc", "jsc", vec![source("jsc-prelude.js").display().to_string()]),
        };
        Engine { name, rival: Some(rival), executable: executable.into(), arguments }
    }

    fn is_installed(&self) -> bool {
        Command::new(&self.executable).args(["-e", "0"]).output().is_ok()
    }

    /// jsc has no `require`.
    pub fn can_run(&self, program: &Program) -> bool {
        self.rival != Some(Rival::Jsc)
            || !matches!(program.group, Group::Classes | Group::Libraries | Group::Cliffs)
    }

    /// The inner error says how the program failed.
    pub fn run(
        &self,
        program: &Program,
        file: &Path,
        counts_cpu: bool,
    ) -> io::Result<Result<Measurement, String>> {
        measure(self.command(program, file)?.stdout(Stdio::piped()), counts_cpu)
    }

    fn command(&self, program: &Program, file: &Path) -> io::Result<Command> {
        let mut command = Command::new(&self.executable);
        command.args(&self.arguments);
        let is_classic =
            matches!(program.group, Group::OctaneSmall | Group::OctaneLarge | Group::Regexps);
        if is_classic && matches!(self.rival, Some(Rival::Node | Rival::Jitless)) {
            // Octane and JetStream are written as classic scripts, and node reads one only from its standard input.
            command.arg("-").stdin(File::open(file)?);
        } else {
            command.arg(file).stdin(Stdio::null());
        }
        Ok(command)
    }
}

/// The output is kept if it is piped. The inner error says how the command failed.
pub fn measure(command: &mut Command, counts_cpu: bool) -> io::Result<Result<Measurement, String>> {
    let log = cache::folder("logs")?.join(process::id().to_string());
    command.stderr(File::create(&log)?);

    let start = Instant::now();
    let mut child = command.spawn().map_err(|error| {
        io::Error::other(format!("cannot run {}: {error}", command.get_program().display()))
    })?;
    let output = child.stdout.take().map(io::read_to_string).transpose()?.unwrap_or_default();
    let ending = child.wait4()?;
    let time = if counts_cpu { ending.rusage.utime + ending.rusage.stime } else { start.elapsed() };

    let errors = String::from_utf8_lossy(&fs::read(&log)?).into_owned();
    fs::remove_file(&log)?;
    if !ending.status.success() {
        let first_line = errors.lines().find(|line| !line.is_empty()).unwrap_or_default();
        return Ok(Err(format!("failed ({}): {first_line:.200}", ending.status)));
    }
    let peak_megabytes = ending.rusage.maxrss as f64 / f64::from(1 << 20);
    Ok(Ok(Measurement { seconds: time.as_secs_f64(), peak_megabytes, output, errors }))
}
