//! `nanojs step`: forward and back through the passes, on the whole screen.

mod rows;
mod viewer;

use std::io::{self, IsTerminal};
use std::rc::Rc;

use console::Term;
use nanojs_backend::CodeGenerator;
use nanojs_passes::{Pass, Step};
use nanojs_platform::terminal::understands_escapes;
use nanojs_runtime::Stream;

use self::viewer::{Request, Slide, Viewer};
use super::arguments::{DumpArguments, Subject};
use super::stretch::Selection;
use super::style::{FAINT, HEADING, Painter};
use super::{Error, compiler_for, dump, focus, read_program};
use crate::driver::{Compiler, Console, Engine, Listings, Session, Unit};

/// Switches to the terminal's second screen, with no cursor and no wrapping.
const TAKE_SCREEN: &str = "\x1b[?1049h\x1b[?25l\x1b[?7l";
const GIVE_SCREEN_BACK: &str = "\x1b[?7h\x1b[?25h\x1b[?1049l";
const GO_HOME: &str = "\x1b[H";
const CLEAR_LINE: &str = "\x1b[2K";

pub(super) fn run(subject: Subject, console: Rc<dyn Console>) -> Result<(), Error> {
    let unit = read_program(&subject.words, None, subject.module, &*console)?;
    let compiler = compiler_for(&unit, subject.settings)?;
    let unit = focus::unit_to_show(&compiler, unit, subject.function.as_deref())?;
    let steps = compiler.steps_of(&unit);
    if !io::stdin().is_terminal() || !understands_escapes(&io::stdout()) || console::is_dumb() {
        let every_change = DumpArguments::after(Selection::All, subject.function);
        return dump::run(&compiler, unit, &every_change, &*console);
    }
    let mut listings = Listings::new(&steps, subject.function.clone());
    listings.fill(&compiler, unit.clone())?;
    let texts: Vec<_> = steps.iter().map(|&step| listings.text(step)).collect();
    if let Some(name) = subject.function.filter(|_| texts.iter().all(|text| text.is_empty())) {
        return Err(Error::no_function(&name));
    }
    let slides = steps.iter().zip(&texts);
    let slides =
        slides.map(|(&step, text)| Slide { step, summary: compiler.pipeline.summary(step), text });
    let viewer = Viewer::new(slides.collect(), Painter::for_stream(&io::stdout()));
    walk(viewer, |step| run_after(step, &compiler, unit.entry(), &console))
        .map_err(|error| Error::Usage(format!("cannot use the terminal: {error}")))
}

/// A program runs on the ordinary screen, where its output can be scrolled and Ctrl-C stops it.
fn walk(mut viewer: Viewer, run_after: impl Fn(Step)) -> io::Result<()> {
    let terminal = Term::stdout();
    loop {
        terminal.write_str(TAKE_SCREEN)?;
        let request = browse(&mut viewer, &terminal);
        terminal.write_str(GIVE_SCREEN_BACK)?;
        match request? {
            Request::Quit => return Ok(()),
            Request::Run(step) => run_after(step),
        }
        terminal.read_key()?;
    }
}

fn browse(viewer: &mut Viewer, terminal: &Term) -> io::Result<Request> {
    loop {
        let (height, width) = terminal.size();
        let screen = viewer.draw(height.into(), width.into());
        let lines: Vec<_> = screen.iter().map(|line| format!("{CLEAR_LINE}{line}")).collect();
        terminal.write_str(&format!("{GO_HOME}{}", lines.join("\r\n")))?;
        if let Some(request) = viewer.press(terminal.read_key_raw()?) {
            return Ok(request);
        }
    }
}

fn run_after(step: Step, compiler: &Compiler, unit: &Unit, console: &Rc<dyn Console>) {
    let (mut compiler, pass) = (compiler.clone(), step.pass);
    compiler.pipeline = compiler.pipeline.with_filters(|filter| filter <= step);
    let flag = if Pass::runnable().contains(&pass) {
        compiler.settings.run_after = Some(pass);
        format!("--run-after={pass}")
    } else {
        let settings = &mut compiler.settings;
        (settings.run_after, settings.engine) = (None, Engine::Jit);
        settings.backend = Some(CodeGenerator::Cranelift);
        "--engine=jit --backend=cranelift".into()
    };
    let painter = Painter::for_stream(&io::stdout());
    let say =
        |style, text: String| console.write(Stream::Output, &(painter.paint(style, text) + "\n"));
    say(HEADING, format!("=== nanojs {} {flag}", unit.source.name));
    let result = Session::new(compiler, console.clone(), unit.invocation.clone())
        .and_then(|mut session| session.run(unit.clone()));
    let code = result.map_err(Error::from).err().map_or(0, |error| {
        console.write(Stream::Error, &error.report());
        error.exit_code()
    });
    say(FAINT, format!("Exit code {code}. Press any key to go back."));
    console.flush();
}
