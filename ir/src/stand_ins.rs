//! Source text that a running program makes, for `eval` and `new Function`.
//!
//! A JavaScript string may hold a lone surrogate, which a Rust string cannot. So each surrogate
//! has a stand-in among the last 2,048 code points of Unicode, which are for private use.

const FIRST_SURROGATE: u32 = 0xD800;
const FIRST_STAND_IN: u32 = 0x10_F800;

/// The source text that a string stands for.
pub fn source_from_utf16(units: &[u16]) -> String {
    let stand_in = |surrogate: u16| {
        char::from_u32(u32::from(surrogate) - FIRST_SURROGATE + FIRST_STAND_IN)
            .expect("the last stand-in is the last code point")
    };
    let mut source = String::with_capacity(units.len());
    for decoded in char::decode_utf16(units.iter().copied()) {
        match decoded {
            Ok(c) if u32::from(c) < FIRST_STAND_IN => source.push(c),
            // A real use of a stand-in is written as the stand-ins of its two halves.
            Ok(c) => source.extend(c.encode_utf16(&mut [0; 2]).iter().copied().map(stand_in)),
            Err(lone) => source.push(stand_in(lone.unpaired_surrogate())),
        }
    }
    source
}

/// Undoes [`source_from_utf16`].
pub fn source_to_utf16(source: &str) -> Vec<u16> {
    let mut units = Vec::with_capacity(source.len());
    for c in source.chars() {
        match surrogate_for(c) {
            Some(surrogate) => units.push(surrogate),
            None => units.extend_from_slice(c.encode_utf16(&mut [0; 2])),
        }
    }
    units
}

pub fn surrogate_for(stand_in: char) -> Option<u16> {
    let index = u32::from(stand_in).checked_sub(FIRST_STAND_IN)?;
    Some((FIRST_SURROGATE + index) as u16)
}
