//! Reads lines with editing and history.

use std::io::{self, BufRead, IsTerminal};
use std::path::PathBuf;
use std::rc::Rc;

use nanojs_runtime::Stream;
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use super::Line;
use crate::driver::{Console, decode};

pub struct Reader {
    editor: DefaultEditor,
    console: Rc<dyn Console>,
    /// Where the history lasts from one run to the next. Piped input has none.
    file: Option<PathBuf>,
}

impl Reader {
    pub fn new(console: Rc<dyn Console>) -> io::Result<Reader> {
        let mut editor = DefaultEditor::new().map_err(io::Error::other)?;
        let file = history_file().filter(|_| io::stdin().is_terminal());
        // There may be no history yet.
        file.iter().for_each(|file| _ = editor.load_history(file));
        Ok(Reader { editor, console, file })
    }

    pub fn read(&mut self, prompt: &str) -> io::Result<Line> {
        if !io::stdin().is_terminal() {
            return self.read_piped();
        }
        match self.editor.readline(prompt) {
            Ok(line) => Ok(Line::Text(line)),
            Err(ReadlineError::Interrupted) => Ok(Line::Interrupt),
            Err(ReadlineError::Eof) => Ok(Line::End),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                Ok(self.refuse("the line is not UTF-8"))
            }
            Err(error) => Err(io::Error::other(error)),
        }
    }

    /// Each line is decoded as a file would be.
    fn read_piped(&self) -> io::Result<Line> {
        let mut bytes = Vec::new();
        if io::stdin().lock().read_until(b'\n', &mut bytes)? == 0 {
            return Ok(Line::End);
        }
        Ok(match decode::read("[repl]", &bytes[..]) {
            Ok(line) => {
                Line::Text(line.accept(&*self.console).trim_end_matches(['\n', '\r']).into())
            }
            Err(unread) => self.refuse(&unread.to_string()),
        })
    }

    /// The input that the line belongs to is dropped, and the session goes on.
    fn refuse(&self, reason: &str) -> Line {
        self.console.write(Stream::Error, &format!("error: {reason}\n"));
        Line::Interrupt
    }

    /// It is saved at once, since the input may never end. A history that cannot be saved stops nothing.
    pub fn remember(&mut self, input: &str) {
        if let (Ok(true), Some(file)) = (self.editor.add_history_entry(input), &self.file) {
            _ = self.editor.append_history(file);
        }
    }
}

fn history_file() -> Option<PathBuf> {
    match std::env::var_os("NANOJS_HISTORY") {
        Some(path) => (!path.is_empty()).then(|| path.into()),
        None => Some(std::env::home_dir()?.join(".nanojs_history")),
    }
}
