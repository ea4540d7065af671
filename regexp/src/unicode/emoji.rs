//! The properties of strings. All are kinds of emoji, which Unicode's Technical Standard 51 tells apart by their form.

use icu_properties::CodePointSetData;
use icu_properties::props::{EmojiComponent, EmojiModifier, EmojiPresentation, RegionalIndicator};

use crate::ir::Members;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Emoji {
    Any,
    Basic,
    Keycap,
    Modified,
    Flag,
    Tagged,
    Joined,
}

impl Emoji {
    pub fn named(name: &str) -> Option<Emoji> {
        Some(match name {
            "RGI_Emoji" => Emoji::Any,
            "Basic_Emoji" => Emoji::Basic,
            "Emoji_Keycap_Sequence" => Emoji::Keycap,
            "RGI_Emoji_Modifier_Sequence" => Emoji::Modified,
            "RGI_Emoji_Flag_Sequence" => Emoji::Flag,
            "RGI_Emoji_Tag_Sequence" => Emoji::Tagged,
            "RGI_Emoji_ZWJ_Sequence" => Emoji::Joined,
            _ => return None,
        })
    }

    pub fn members(self) -> Members {
        let tones = emojis::iter().filter_map(|it| it.skin_tones()).flatten();
        let whole = emojis::iter().chain(tones).map(|it| it.as_str().chars().collect());
        let all = whole.chain(components().map(|it| vec![it]));
        let wanted = all.filter(|it: &Vec<char>| self == Emoji::Any || self == Emoji::kind_of(it));
        Members::of_strings(wanted.map(|it| it.into_iter().map(u32::from).collect()))
    }

    fn kind_of(emoji: &[char]) -> Emoji {
        match *emoji {
            _ if emoji.contains(&'\u{200d}') => Emoji::Joined,
            [.., '\u{20e3}'] => Emoji::Keycap,
            [.., '\u{e007f}'] => Emoji::Tagged,
            [_, it] if CodePointSetData::new::<RegionalIndicator>().contains(it) => Emoji::Flag,
            [_, it] if CodePointSetData::new::<EmojiModifier>().contains(it) => Emoji::Modified,
            _ => Emoji::Basic,
        }
    }
}

/// Skin tones and kinds of hair, which count as emoji on their own too.
fn components() -> impl Iterator<Item = char> {
    let all = CodePointSetData::new::<EmojiComponent>().iter_ranges().flatten();
    all.filter_map(char::from_u32).filter(|&it| {
        CodePointSetData::new::<EmojiPresentation>().contains(it)
            && !CodePointSetData::new::<RegionalIndicator>().contains(it)
    })
}
