//! Turns the bytes of a file into source text, however an editor or a shell saved it.

use std::path::Path;
use std::{fmt, fs, io};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use nanojs_runtime::Stream;

use super::Console;

pub struct Decoded {
    pub text: String,
    /// Says so if the encoding was a guess.
    pub warning: Option<String>,
}

impl Decoded {
    /// Gives the text, and shows the warning.
    pub fn accept(self, console: &dyn Console) -> String {
        if let Some(warning) = self.warning {
            console.write(Stream::Error, &format!("warning: {warning}\n"));
        }
        self.text
    }
}

/// Why a file gave no text.
pub enum Unread {
    /// The file's name.
    TooLarge(String),
    /// One line that names the file.
    Unreadable(String),
}

impl fmt::Display for Unread {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Unread::TooLarge(name) => {
                write!(out, "{name} is larger than the limit of {} MB", LARGEST_SOURCE >> 20)
            }
            Unread::Unreadable(message) => out.write_str(message),
        }
    }
}

/// Spans are 32 bits, and every pass keeps some tens of bytes for each node.
const LARGEST_SOURCE: u64 = 256 << 20;

pub fn read_file(path: &Path) -> Result<Decoded, Unread> {
    let name = path.display().to_string();
    Err(Unread::Unreadable(match fs::File::open(path) {
        _ if path.is_dir() => format!("{name} is a folder, not a file"),
        Ok(file) => return read(&name, file),
        Err(error) if error.kind() == io::ErrorKind::NotFound => format!("there is no file {name}"),
        Err(error) => format!("cannot read {name}: {error}"),
    }))
}

pub fn read(name: &str, input: impl io::Read) -> Result<Decoded, Unread> {
    let mut bytes = Vec::new();
    io::Read::read_to_end(&mut input.take(LARGEST_SOURCE + 1), &mut bytes)
        .map_err(|error| Unread::Unreadable(format!("cannot read {name}: {error}")))?;
    if bytes.len() as u64 > LARGEST_SOURCE {
        return Err(Unread::TooLarge(name.into()));
    }
    decode(name, &bytes).map_err(Unread::Unreadable)
}

fn decode(name: &str, bytes: &[u8]) -> Result<Decoded, String> {
    let (encoding, bom_length) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(format!("{name} is UTF-32; save it as UTF-8"));
        }
        // No program starts with a NUL, so one there is the upper half of an ASCII character.
        [1..=0x7f, 0, ..] => (UTF_16LE, 0),
        [0, 1..=0x7f, ..] => (UTF_16BE, 0),
        _ => Encoding::for_bom(bytes).unwrap_or((UTF_8, 0)),
    };
    match encoding.decode_without_bom_handling_and_without_replacement(&bytes[bom_length..]) {
        Some(text) => Ok(Decoded { text: text.into_owned(), warning: None }),
        None if encoding != UTF_8 || bom_length > 0 => {
            Err(format!("{name} starts as {} but is damaged; save it as UTF-8", encoding.name()))
        }
        None if bytes.contains(&0) => Err(format!("{name} is not a text file")),
        None => Ok(decode_as_windows_1252(name, bytes)),
    }
}

fn decode_as_windows_1252(name: &str, bytes: &[u8]) -> Decoded {
    let valid = &bytes[..Encoding::utf8_valid_up_to(bytes)];
    let count = |end: u8| valid.iter().filter(|&&byte| byte == end).count();
    let line = 1 + count(b'\n').max(count(b'\r'));
    Decoded {
        text: WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(),
        warning: Some(format!(
            "{name} is not UTF-8 (see line {line}), so it is read as Windows-1252; \
             save it as UTF-8 to be sure of its accents"
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::decode;

    const TEXT: &str = "print('café €')";

    fn utf_16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(to_bytes).collect()
    }

    #[test]
    fn every_unicode_form_gives_the_same_text_without_a_warning() {
        for text in [TEXT, &format!("\u{feff}{TEXT}")] {
            for bytes in
                [text.into(), utf_16(text, u16::to_le_bytes), utf_16(text, u16::to_be_bytes)]
            {
                let decoded = decode("a.js", &bytes).unwrap();
                assert_eq!((decoded.text.as_str(), decoded.warning), (TEXT, None));
            }
        }
    }

    #[test]
    fn windows_1252_is_read_with_a_warning_that_names_the_line() {
        let decoded = decode("a.js", b"\r\nprint('caf\xe9 \x80')").unwrap();
        assert_eq!(decoded.text.trim(), TEXT);
        assert!(decoded.warning.unwrap().contains("line 2"));
    }

    #[test]
    fn what_is_not_text_is_refused() {
        let error = |bytes| decode("a.js", bytes).err().unwrap();
        assert_eq!(error(b"\x89PNG\0\0"), "a.js is not a text file");
        assert!(error(b"\xff\xfea\0b").contains("UTF-16LE but is damaged"));
        assert!(error(b"\xff\xfe\0\0a\0\0\0").contains("UTF-32"));
    }
}
