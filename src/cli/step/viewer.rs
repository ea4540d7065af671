//! What `nanojs step` shows, and what each key does. It knows nothing of the terminal.

use console::Key;
use nanojs_passes::{Pass, Step};

use super::rows;
use crate::cli::style::{FAINT, HEADING, Painter};

const KEYS: &str = "←→ pass  u unchanged  ↑↓ space b scroll  d diff/full  r run  q quit";
/// The title, the summary, a rule above the text and one below, and the keys.
const FIXED_ROWS: usize = 5;

/// What a key asks of the caller.
#[derive(Debug, PartialEq)]
pub enum Request {
    Run(Step),
    Quit,
}

/// The dump after one step.
pub struct Slide<'a> {
    pub step: Step,
    pub summary: String,
    pub text: &'a str,
}

pub struct Viewer<'a> {
    slides: Vec<Slide<'a>>,
    painter: Painter,
    index: usize,
    wants_diff: bool,
    /// Whether it stops at the passes that changed nothing.
    shows_unchanged: bool,
    /// The first row on the screen, and how many fit.
    top: usize,
    page: usize,
    /// Stands in place of the keys until the next is pressed.
    notice: Option<String>,
    rows: Vec<String>,
    /// The index, the view and the width that `rows` was made for.
    rows_are_for: Option<(usize, bool, usize)>,
}

impl<'a> Viewer<'a> {
    pub fn new(slides: Vec<Slide<'a>>, painter: Painter) -> Self {
        let (notice, rows, rows_are_for) = Default::default();
        Viewer {
            slides,
            painter,
            index: 0,
            wants_diff: true,
            shows_unchanged: false,
            top: 0,
            page: 1,
            notice,
            rows,
            rows_are_for,
        }
    }

    pub fn press(&mut self, key: Key) -> Option<Request> {
        self.notice = None;
        let (index, count) = (self.index, self.slides.len());
        match key {
            Key::ArrowRight | Key::Enter | Key::Char('l') => {
                self.go_to((index + 1..count).find(|&it| self.is_stop(it)))
            }
            Key::ArrowLeft | Key::Backspace | Key::Char('h') => {
                self.go_to((0..index).rfind(|&it| self.is_stop(it)))
            }
            Key::Char('n') => self.go_to((index + 1..count).find(|&it| self.changes(it))),
            Key::Char('p') => self.go_to((0..index).rfind(|&it| self.changes(it))),
            Key::ArrowDown | Key::Char('j') => self.top += 1,
            Key::ArrowUp | Key::Char('k') => self.top = self.top.saturating_sub(1),
            Key::PageDown | Key::Char(' ') => self.top += self.page,
            Key::PageUp | Key::Char('b') => self.top = self.top.saturating_sub(self.page),
            Key::Home | Key::Char('g') => self.top = 0,
            Key::End | Key::Char('G') => self.top = self.rows.len(),
            Key::Tab | Key::Char('d') => (self.wants_diff, self.top) = (!self.wants_diff, 0),
            Key::Char('u') => self.shows_unchanged ^= true,
            Key::Char('r') => return self.run(),
            Key::Escape | Key::CtrlC | Key::Char('q' | '\x04') => return Some(Request::Quit),
            _ => {}
        }
        None
    }

    /// One string for each row of the screen.
    pub fn draw(&mut self, height: usize, width: usize) -> Vec<String> {
        self.lay_out(width);
        self.page = height.saturating_sub(FIXED_ROWS).max(1);
        self.top = self.top.min(self.rows.len().saturating_sub(self.page));
        let (top, total) = (self.top, self.rows.len());
        let bottom = total.min(top + self.page);
        let paint = |style, text: &str| self.painter.paint(style, text);
        let rule = |text: String| paint(FAINT, &format!("{:─<width$}", format!("── {text} ")));

        let summary = self.slides[self.index].summary.clone();
        let mut screen = vec![paint(HEADING, &self.title()), summary, rule(self.view())];
        screen.extend_from_slice(&self.rows[top..bottom]);
        screen.resize(screen.len() + self.page - (bottom - top), String::new());
        screen.push(rule(format!("rows {}-{bottom} of {total}", total.min(top + 1))));
        screen.push(self.notice.as_ref().map_or(KEYS.into(), |notice| paint(HEADING, notice)));
        screen
    }

    fn step(&self) -> Step {
        self.slides[self.index].step
    }

    fn previous(&self) -> Option<Step> {
        Some(self.slide_before(self.index)?.step)
    }

    /// That of the step whose output this one is given.
    fn slide_before(&self, index: usize) -> Option<&Slide<'a>> {
        let previous = self.slides[index].step.previous(self.slides.iter().map(|it| it.step))?;
        self.slides.iter().find(|it| it.step == previous)
    }

    fn changes(&self, index: usize) -> bool {
        self.slide_before(index).is_none_or(|before| before.text != self.slides[index].text)
    }

    fn is_stop(&self, index: usize) -> bool {
        self.shows_unchanged || index == self.index || self.changes(index)
    }

    /// Where there is no diff to show, the full text is shown.
    fn shows_diff(&self) -> bool {
        self.wants_diff && self.index > 0 && self.changes(self.index)
    }

    fn go_to(&mut self, index: Option<usize>) {
        match index {
            Some(index) => (self.index, self.top) = (index, 0),
            None => self.notice = Some("There is no more in that direction.".into()),
        }
    }

    /// `clif` and `asm` run as machine code.
    fn run(&mut self) -> Option<Request> {
        let (pass, runnable) = (self.step().pass, Pass::runnable());
        if runnable.contains(&pass) || pass > Pass::Lower {
            return Some(Request::Run(self.step()));
        }
        let (first, last) = runnable.into_inner();
        self.notice = Some(format!("A program can run after any pass from {first} to {last}."));
        None
    }

    fn title(&self) -> String {
        let (step, from) = (self.step(), self.previous().map_or("Text", |it| it.pass.ir()));
        let stops_below = |end| (0..end).filter(|&it| self.is_stop(it)).count();
        let (place, count) = (stops_below(self.index + 1), stops_below(self.slides.len()));
        format!("{place}/{count}  {step}: {from} → {}", step.pass.ir())
    }

    fn view(&self) -> String {
        match self.previous() {
            Some(previous) if self.shows_diff() => format!("changes since {previous}"),
            _ if self.changes(self.index) => "full text".into(),
            _ => "this pass changed nothing; full text".into(),
        }
    }

    fn lay_out(&mut self, width: usize) {
        let wanted = Some((self.index, self.shows_diff(), width));
        if std::mem::replace(&mut self.rows_are_for, wanted) == wanted {
            return;
        }
        let text = self.slides[self.index].text;
        self.rows = if self.shows_diff() {
            rows::of_diff(
                self.slide_before(self.index).map_or("", |it| it.text),
                text,
                width,
                self.painter,
            )
        } else {
            rows::of_text(text, width, self.painter)
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXTS: [&str; 6] =
        ["a\nb\nc\nd\n", "a\nB\nc\nd\n", "a\nB\nc\nd\n", "x\n", "0123456789abcdefghijk\n", "y\n"];

    fn viewer_of<'a>(texts: &[&'a str]) -> Viewer<'a> {
        let slide = |(pass, &text): (&Pass, _)| Slide {
            step: (*pass).into(),
            summary: pass.summary().into(),
            text,
        };
        Viewer::new(Pass::ALL.iter().zip(texts).map(slide).collect(), Painter { has_colour: false })
    }

    /// The screen after the keys, with three rows for text, and what the last key asked for.
    fn after(keys: &str) -> (Vec<String>, Option<Request>) {
        let mut viewer = viewer_of(&TEXTS);
        let mut request = None;
        for key in keys.chars() {
            viewer.draw(8, 20);
            request = viewer.press(Key::Char(key));
        }
        (viewer.draw(8, 20), request)
    }

    fn text_after(keys: &str) -> String {
        after(keys).0[3..6].join("|")
    }

    #[test]
    fn keys_move_between_passes_and_stop_at_the_ends() {
        let second = Pass::ALL[1];
        let title = format!("2/5  {second}: Syntax → {}", second.ir());
        assert_eq!(after("l").0[..2], [&title, second.summary()]);
        assert!(after("lhh").0[0].starts_with("1/5"));
        assert!(after("llllllll").0[0].starts_with("5/5"));
    }

    #[test]
    fn a_pass_that_changes_nothing_is_shown_only_on_request() {
        assert!(after("ll").0[0].starts_with(&format!("3/5  {}", Pass::ALL[3])));
        assert!(after("ull").0[0].starts_with(&format!("3/6  {}", Pass::ALL[2])));
        assert!(after("ull").0[2].contains("changed nothing"));
        assert!(after("unn").0[0].starts_with("4/6"));
        assert!(after("unnp").0[0].starts_with("2/6"));
    }

    #[test]
    fn the_view_is_a_diff_or_the_full_text() {
        assert_eq!(text_after("l"), "  a|- b|+ B");
        assert_eq!(text_after("ld"), "a|B|c");
    }

    #[test]
    fn scrolling_stays_inside_the_text_and_long_lines_wrap() {
        assert_eq!(text_after("jjjjj"), "b|c|d");
        assert_eq!(text_after("Gk"), "a|b|c");
        assert_eq!(text_after("llld"), "0123456789abcdefghij|  ↪ k|");
    }

    #[test]
    fn only_a_runnable_pass_runs() {
        let (screen, request) = after("r");
        assert!(request.is_none() && screen[7].contains("can run after any pass from"));
        let first = *Pass::runnable().start();
        let mut viewer = viewer_of(&vec![""; first as usize + 1]);
        viewer.index = first as usize;
        assert_eq!(viewer.press(Key::Char('r')), Some(Request::Run(first.into())));
    }
}
