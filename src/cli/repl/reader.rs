//! Reads lines with editing and history.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use super::Line;

pub struct Reader {
    editor: DefaultEditor,
    /// Where the history lasts from one run to the next. Piped input has none.
    file: Option<PathBuf>,
}

impl Reader {
    pub fn new() -> io::Result<Reader> {
        let mut editor = DefaultEditor::new().map_err(io::Error::other)?;
        let file = history_file().filter(|_| io::stdin().is_terminal());
        // There may be no history yet.
        file.iter().for_each(|file| _ = editor.load_history(file));
        Ok(Reader { editor, file })
    }

    pub fn read(&mut self, prompt: &str) -> io::Result<Line> {
        match self.editor.readline(if io::stdin().is_terminal() { prompt } else { "" }) {
            Ok(line) => Ok(Line::Text(line)),
            Err(ReadlineError::Interrupted) => Ok(Line::Interrupt),
            Err(ReadlineError::Eof) => Ok(Line::End),
            Err(error) => Err(io::Error::other(error)),
        }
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
