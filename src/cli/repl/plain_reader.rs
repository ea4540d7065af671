//! Stands in for `reader` in a build without line editing.

use std::io::{self, IsTerminal, Write};

use super::Line;

pub struct Reader(io::Stdin);

impl Reader {
    pub fn new() -> io::Result<Reader> {
        Ok(Reader(io::stdin()))
    }

    pub fn read(&mut self, prompt: &str) -> io::Result<Line> {
        if self.0.is_terminal() {
            io::stdout().write_all(prompt.as_bytes())?;
            io::stdout().flush()?;
        }
        let mut line = String::new();
        Ok(match self.0.read_line(&mut line)? {
            0 => Line::End,
            _ => Line::Text(line.trim_end_matches(['\r', '\n']).into()),
        })
    }
}
