//! Classes of characters and names, and the plain form in which names are compared.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use unicode_segmentation::UnicodeSegmentation;

/// The letters that are ε wherever they stand.
pub const EPSILONS: [char; 4] = ['ε', 'ϵ', 'ɛ', 'Ɛ'];

/// A space within a line. `SPACE` in `grammar.js` lists the same characters.
pub fn is_space(c: char) -> bool {
    (c.is_whitespace() && !matches!(c, '\n' | '\r'))
        || matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// Whether `text` holds nothing but spaces within a line.
pub fn is_blank(text: &str) -> bool {
    text.chars().all(is_space)
}

/// A letter, digit or `_`, or a mark or joiner that belongs to one.
pub fn is_name_char(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_';
    }
    c.is_alphanumeric() || is_combining_mark(c) || matches!(c, '\u{200c}' | '\u{200d}')
}

pub(crate) fn is_subscript(c: char) -> bool {
    matches!(c, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ')
}

/// `number` in subscript digits.
pub fn subscript(number: usize) -> String {
    let lower = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
    number.to_string().bytes().filter_map(lower).collect()
}

/// A line that is written is kept to this many characters where it can be.
pub(crate) const WIDTH: usize = 100;

/// The pieces between line breaks, which are LF, CRLF and CR. The last may be empty.
pub fn split_lines(text: &str) -> impl Iterator<Item = &str> {
    text.split("\r\n").flat_map(|part| part.split(['\n', '\r']))
}

/// How many columns `text` fills: two for a wide character, and none for a combining one.
pub fn width(text: &str) -> usize {
    if is_plain_ascii(text) { text.len() } else { unicode_width::UnicodeWidthStr::width(text) }
}

/// The length in bytes of the longest prefix whose characters all pass `test`.
pub(crate) fn run_length(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

/// How many ASCII letters, digits and `_` there are at the start of `bytes`. Generated names are
/// long, and each is scanned several times, so this takes eight bytes as one number.
pub(crate) fn ascii_name_length(bytes: &[u8]) -> usize {
    let (chunks, tail) = bytes.as_chunks::<8>();
    for (index, &chunk) in chunks.iter().enumerate() {
        let eight = u64::from_le_bytes(chunk);
        let in_name = within(eight, b'a', b'z')
            | within(eight, b'A', b'Z')
            | within(eight, b'0', b'9')
            | within(eight, b'_', b'_');
        let others = !in_name & in_each_byte(0x80);
        if others != 0 {
            return 8 * index + others.trailing_zeros() as usize / 8;
        }
    }
    let in_name = |it: &&u8| it.is_ascii_alphanumeric() || **it == b'_';
    8 * chunks.len() + tail.iter().take_while(in_name).count()
}

/// The high bit of each byte says whether that of `eight` is in this range of ASCII.
fn within(eight: u64, first: u8, last: u8) -> u64 {
    // Without their own high bits, the bytes cannot carry into one another.
    let ascii = eight & in_each_byte(0x7f);
    let from_first = ascii + in_each_byte(0x80 - first);
    let past_last = ascii + in_each_byte(0x7f - last);
    from_first & !past_last & !eight
}

fn in_each_byte(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// The length of the longest prefix that consists of [`is_name_char`] and of `marks`.
pub(crate) fn length_of_name_with(text: &str, marks: &[char]) -> usize {
    let ascii = ascii_name_length(text.as_bytes());
    ascii + run_length(&text[ascii..], |c| is_name_char(c) || marks.contains(&c))
}

/// The length of the name, with its primes, at the start of plain `text`.
pub(crate) fn name_length(text: &str) -> usize {
    if text.starts_with(is_name_char) { length_of_name_with(text, &['\'']) } else { 0 }
}

/// The length of what a reader would call the first character of `text`.
pub(crate) fn glyph_length(text: &str) -> usize {
    text.graphemes(true).next().map_or(0, str::len)
}

/// Whether a name is one capital with digits, a subscript or primes (`S`, `A1`,
/// `S₀`, `D_a`, `E'`), or is in square brackets (`[qXp]`).
pub fn is_textbook_name(name: &str) -> bool {
    if is_bracket_name(name) {
        return true;
    }
    let Some(marks) = name.strip_prefix(char::is_uppercase) else { return false };
    let marks = marks.trim_start_matches(|c: char| c.is_numeric() || is_subscript(c) || c == '\'');
    match marks.strip_prefix('_').map(|subscript| subscript.trim_end_matches('\'')) {
        None => marks.is_empty(),
        Some(subscript) => {
            subscript.chars().count() == 1
                || (subscript.starts_with('{') && subscript.ends_with('}'))
                || (!subscript.is_empty() && subscript.chars().all(char::is_alphanumeric))
        }
    }
}

pub(crate) fn is_bracket_name(name: &str) -> bool {
    name.len() > 2 && name.starts_with('[') && name.find(']') == Some(name.len() - 1)
}

/// `text` in NFC, with plain letters for mathematical ones, `'` for every prime
/// and ` ` for every space.
pub fn plain(text: &str) -> Cow<'_, str> {
    if is_plain_ascii(text) {
        return Cow::Borrowed(text);
    }
    let mut folded = String::new();
    for c in text.chars() {
        match c {
            '\u{1d400}'..='\u{1d7ff}' | 'ℎ' => folded.extend(c.nfkc()),
            '’' | '′' => folded.push('\''),
            '″' => folded.push_str("''"),
            c if is_space(c) => folded.push(' '),
            c => folded.push(c),
        }
    }
    Cow::Owned(folded.nfc().collect())
}

/// `text` in NFC, which is all that is done to what stands in quotes.
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { Cow::Owned(text.nfc().collect()) }
}

pub(crate) fn is_plain_ascii(text: &str) -> bool {
    // With no early exit, this is done many bytes at a time.
    text.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_bytes_at_a_time_give_what_one_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5_000 {
            let mut text =
                String::from_iter((0..random.usize(..50)).map(|_| random.alphanumeric()));
            for _ in 0..random.usize(..3) {
                let at = text.char_indices().nth(random.usize(..50)).map_or(0, |(at, _)| at);
                text.insert(at, random.char('\0'..='ÿ'));
            }
            let one_by_one = run_length(&text, |c| is_name_char(c) || c == '-');
            assert_eq!(length_of_name_with(&text, &['-']), one_by_one, "{text:?}");
            assert_eq!(width(&text), unicode_width::UnicodeWidthStr::width(&*text), "{text:?}");
        }
    }
}
