//! Text that waits, compressed, to be shown.
//!
//! Dumps are printed pass by pass but made function by function, so none is whole before the last function is
//! done. Together they are some two hundred times the size of the source.

#[derive(Clone, Debug, Default)]
pub(crate) struct PackedText {
    pieces: Vec<Box<[u8]>>,
    length: usize,
}

impl PackedText {
    /// In bytes of text.
    pub fn len(&self) -> usize {
        self.length
    }

    pub fn push(&mut self, text: &str) {
        self.pieces.push(lz4_flex::compress(text.as_bytes()).as_slice().into());
        self.length += text.len();
    }

    pub fn unpack(&self) -> String {
        let (mut bytes, mut filled) = (vec![0; self.length], 0);
        for piece in &self.pieces {
            filled += lz4_flex::decompress_into(piece, &mut bytes[filled..])
                .expect("`push` made the piece, and counted its bytes");
        }
        String::from_utf8(bytes).expect("every piece was text")
    }
}
