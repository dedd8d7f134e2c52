//! Bytes on disk to text, and back in the way that they were saved.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_JP, EUC_KR, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::dialect::fields::{arrow, bar};

const MARK: char = '\u{feff}';
const EAST_ASIAN: [&encoding_rs::Encoding; 5] = [GBK, SHIFT_JIS, EUC_KR, BIG5, EUC_JP];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Charset {
    Utf8,
    Utf16Le,
    Utf16Be,
    /// Windows-1252, or one of East Asia's.
    Legacy(&'static encoding_rs::Encoding),
}

/// How a file was saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    charset: Charset,
    has_mark: bool,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum EncodingError {
    #[error("it is saved as UTF-32; save it as UTF-8")]
    Utf32,
    #[error("it looks like UTF-16, but is damaged or cut short")]
    DamagedUtf16,
    #[error("line {line} is not UTF-8, though other parts are; save the whole file as UTF-8")]
    Mixed { line: usize },
    #[error("it holds NUL bytes, so it is not a text file")]
    Binary,
    #[error("it is {0}; save the grammar as plain text")]
    Document(&'static str),
    #[error("its encoding, {0}, has no `{1}`; save the file as UTF-8 first")]
    Lacks(&'static str, char),
}

/// The text of a file, without a byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<(String, Encoding), EncodingError> {
    let utf16 = |encoding: &'static encoding_rs::Encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        text.ok_or(EncodingError::DamagedUtf16)
    };
    if let Some(kind) = kind_of_document(bytes) {
        return Err(EncodingError::Document(kind));
    }
    let charset = detect(bytes)?;
    let text = match charset {
        Charset::Utf8 => UTF_8.decode_without_bom_handling(bytes).0,
        Charset::Utf16Le => utf16(UTF_16LE)?,
        Charset::Utf16Be => utf16(UTF_16BE)?,
        Charset::Legacy(encoding) => decode_legacy(bytes, encoding).into(),
    };
    if text.contains('\0') {
        return Err(EncodingError::Binary);
    }
    Ok(match text.strip_prefix(MARK) {
        Some(unmarked) => (unmarked.to_owned(), Encoding { charset, has_mark: true }),
        None => (text.into_owned(), Encoding { charset, has_mark: false }),
    })
}

/// Decoding in one call would claim the memory of the worst case, which is three times the text.
fn decode_legacy(mut bytes: &[u8], encoding: &'static encoding_rs::Encoding) -> String {
    const SPARE_BYTES: usize = 1024;
    let (mut decoder, mut text) = (encoding.new_decoder_without_bom_handling(), String::new());
    loop {
        text.reserve(bytes.len() + SPARE_BYTES);
        let (outcome, read, _) = decoder.decode_to_string(bytes, &mut text, true);
        if outcome == encoding_rs::CoderResult::InputEmpty {
            return text;
        }
        bytes = &bytes[read..];
    }
}

/// What people hand in where a text file was asked for, by its first bytes.
fn kind_of_document(bytes: &[u8]) -> Option<&'static str> {
    let holds = |name: &str| memchr::memmem::find(bytes, name.as_bytes()).is_some();
    Some(match bytes {
        [b'%', b'P', b'D', b'F', ..] => "a PDF",
        [b'P', b'K', 3, 4, ..] if holds("word/") => "a Word document",
        [b'P', b'K', 3, 4, ..] if holds("opendocument") => "an OpenDocument file",
        [b'P', b'K', 3, 4, ..] => "a ZIP archive",
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "a document of Word or another Office program",
        [b'{', b'\\', b'r', b't', b'f', ..] => "a Rich Text document",
        [0x89, b'P', b'N', b'G', ..] | [0xff, 0xd8, 0xff, ..] | [b'G', b'I', b'F', b'8', ..] => {
            "a picture"
        }
        _ => return None,
    })
}

/// Tells which encoding a file is in, by its byte order mark or else by its bytes.
fn detect(bytes: &[u8]) -> Result<Charset, EncodingError> {
    // Spaces, bars and line ends give UTF-16 a NUL in every other byte, whatever the script.
    let even = memchr::memchr_iter(0, bytes).filter(|at| at % 2 == 0).count();
    let odd = memchr::memchr_iter(0, bytes).filter(|at| at % 2 == 1).count();
    let is_utf16 = |high: usize, low: usize| high > 4 * low && 10 * high > bytes.len() / 2;
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err(EncodingError::Utf32),
        [0xff, 0xfe, ..] => Ok(Charset::Utf16Le),
        [0xfe, 0xff, ..] => Ok(Charset::Utf16Be),
        _ if is_utf16(odd, even) => Ok(Charset::Utf16Le),
        _ if is_utf16(even, odd) => Ok(Charset::Utf16Be),
        _ if even + odd > 0 => Err(EncodingError::Binary),
        _ => utf8_or_legacy(bytes),
    }
}

/// Tells the encoding of a file that has no NUL. It fails if only a part of the file is UTF-8.
fn utf8_or_legacy(bytes: &[u8]) -> Result<Charset, EncodingError> {
    let Err(error) = str::from_utf8(bytes) else { return Ok(Charset::Utf8) };
    let telling = lines_beyond_ascii(bytes);
    if let Some(encoding) = east_asian(bytes, &telling)
        && !has_signs_in_utf8(&telling)
    {
        return Ok(Charset::Legacy(encoding));
    }
    if is_partly_utf8(&telling) {
        let breaks = bytes[..error.valid_up_to()].iter().filter(|&&it| it == b'\n');
        return Err(EncodingError::Mixed { line: breaks.count() + 1 });
    }
    Ok(Charset::Legacy(WINDOWS_1252))
}

/// Only these tell encodings apart, since a line break is part of no character in any of them. A
/// large file may have just one, with the name of its author.
fn lines_beyond_ascii(bytes: &[u8]) -> Vec<u8> {
    let (mut lines, mut rest) = (Vec::new(), bytes);
    loop {
        let (ascii, other) = rest.split_at(encoding_rs::Encoding::ascii_valid_up_to(rest));
        if other.is_empty() {
            return lines;
        }
        let start = memchr::memrchr(b'\n', ascii).map_or(0, |at| at + 1);
        let end = memchr::memchr(b'\n', other).map_or(rest.len(), |at| ascii.len() + at + 1);
        lines.extend(&rest[start..end]);
        rest = &rest[end..];
    }
}

/// Finds the Chinese, Japanese or Korean encoding that `bytes` are in, if any. That is the one that
/// makes an arrow such as `→` of them, or else the detector's guess.
///
/// A grammar has little prose to guess from, and an accented letter with the next is a character in
/// any of these encodings. So the guess counts only for a run of bytes that no European word has.
fn east_asian(bytes: &[u8], telling: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    const SHORTEST_RUN: usize = 4;
    if memchr::memmem::find(bytes, b"%format 1").is_some() {
        return None;
    }
    let makes_arrow =
        |it| decoded_exactly(telling, it).is_some_and(|text| has_typeset_arrow(&text));
    let first_with_arrow = EAST_ASIAN.into_iter().find(|&it| makes_arrow(it));
    let has_run = telling.split(u8::is_ascii).any(|it| it.len() >= SHORTEST_RUN);
    // The detector takes several times as long as all else that is done with a file.
    if first_with_arrow.is_none() && !has_run {
        return None;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let guess =
        Some(detector.guess(None, Utf8Detection::Deny)).filter(|it| EAST_ASIAN.contains(it));
    if first_with_arrow.is_some() {
        return guess.filter(|&it| makes_arrow(it)).or(first_with_arrow);
    }
    if guess.is_some_and(|it| decoded_exactly(telling, it).is_some()) {
        return guess;
    }
    if has_only_common_hanzi(telling) { Some(GBK) } else { None }
}

/// Decodes `bytes`, if the text can be written back byte for byte. Only then is it in that encoding.
fn decoded_exactly<'a>(
    bytes: &'a [u8],
    encoding: &'static encoding_rs::Encoding,
) -> Option<Cow<'a, str>> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
    let (written_back, ..) = encoding.encode(&text);
    if written_back == bytes { Some(text) } else { None }
}

/// Whether `text` has an arrow that is not ASCII, such as `→`.
fn has_typeset_arrow(text: &str) -> bool {
    arrow::USUAL.iter().any(|it| !it.is_ascii() && text.contains(it))
}

/// Whether all that is not ASCII is among GBK's commonest characters. A few names are too little for
/// the detector.
fn has_only_common_hanzi(bytes: &[u8]) -> bool {
    let mut pairs = bytes.split(u8::is_ascii).flat_map(|run| run.chunks(2));
    pairs.all(|it| matches!(it, [0xb0..=0xd6, 0xa1..=0xfe] | [0xd7, 0xa1..=0xf9]))
}

fn has_signs_in_utf8(bytes: &[u8]) -> bool {
    let is_sign = |c: char| {
        let is_mark = arrow::is_tip(c) || bar::USUAL.contains(&c);
        [MARK, 'ε', 'ϵ', 'λ'].contains(&c) || (is_mark && !c.is_ascii())
    };
    bytes.utf8_chunks().any(|chunk| chunk.valid().contains(is_sign))
}

/// Whether the bytes hold UTF-8 that Windows-1252 would turn into nonsense
/// terminals, such as `Îµ` for `ε`.
fn is_partly_utf8(bytes: &[u8]) -> bool {
    let good = bytes.utf8_chunks().flat_map(|it| it.valid().chars()).filter(|c| !c.is_ascii());
    let bad: usize = bytes.utf8_chunks().map(|it| it.invalid().len()).sum();
    good.count() >= bad || has_signs_in_utf8(bytes)
}

/// The first character of `text` that Windows-1252 lacks.
pub(crate) fn beyond_windows_1252(text: &str) -> Option<char> {
    first_beyond(WINDOWS_1252, text)
}

fn first_beyond(encoding: &'static encoding_rs::Encoding, text: &str) -> Option<char> {
    let is_lacking = |c: &char| encoding.encode(c.encode_utf8(&mut [0; 4])).2;
    text.lines()
        .filter(|it| !it.is_ascii())
        .flat_map(str::chars)
        .filter(|c| !c.is_ascii())
        .find(is_lacking)
}

impl Encoding {
    /// The one that has this [name](Encoding::name).
    pub fn named(name: &str, has_mark: bool) -> Option<Encoding> {
        let legacy = EAST_ASIAN.into_iter().chain([WINDOWS_1252]).map(Charset::Legacy);
        let charsets =
            [Charset::Utf8, Charset::Utf16Le, Charset::Utf16Be].into_iter().chain(legacy);
        charsets.map(|charset| Encoding { charset, has_mark }).find(|it| it.name() == name)
    }

    /// Whether the file begins with a byte-order mark.
    pub fn has_mark(self) -> bool {
        self.has_mark
    }
    pub fn name(self) -> &'static str {
        match self.charset {
            Charset::Utf8 => "UTF-8",
            Charset::Utf16Le => "UTF-16LE",
            Charset::Utf16Be => "UTF-16BE",
            Charset::Legacy(encoding) if encoding == WINDOWS_1252 => "Windows-1252",
            Charset::Legacy(encoding) => encoding.name(),
        }
    }

    /// Whether nothing in the file says that this is its encoding.
    pub fn is_guess(self) -> bool {
        matches!(self.charset, Charset::Legacy(_))
    }

    pub fn encode(self, text: &str) -> Result<Cow<'_, [u8]>, EncodingError> {
        let units = || self.has_mark.then_some(MARK as u16).into_iter().chain(text.encode_utf16());
        Ok(match self.charset {
            Charset::Utf8 if self.has_mark => format!("{MARK}{text}").into_bytes().into(),
            Charset::Utf8 => text.as_bytes().into(),
            Charset::Utf16Le => units().flat_map(u16::to_le_bytes).collect(),
            Charset::Utf16Be => units().flat_map(u16::to_be_bytes).collect(),
            Charset::Legacy(encoding) => match first_beyond(encoding, text) {
                Some(lacking) => return Err(EncodingError::Lacks(self.name(), lacking)),
                None => encoding.encode(text).0,
            },
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_comes_back_as_it_was_saved() {
        let text = "S -> 'café' €\r\n";
        let legacy = Charset::Legacy(WINDOWS_1252);
        for charset in [Charset::Utf8, Charset::Utf16Le, Charset::Utf16Be, legacy] {
            for has_mark in [false, charset != legacy] {
                let encoding = Encoding { charset, has_mark };
                assert_eq!(Encoding::named(encoding.name(), has_mark), Some(encoding));
                assert_eq!(decode(&encoding.encode(text).unwrap()), Ok((text.into(), encoding)));
            }
        }
    }

    #[test]
    fn those_of_east_asia_are_told_from_europes() {
        let with_arrows = [GBK, SHIFT_JIS, EUC_KR, BIG5, EUC_JP].map(|it| (it, "S→aSb|ε\n"));
        let with_words = [
            (GBK, "<句子>::=<主语><谓语>\n<主语>::=我|你\n"),
            (SHIFT_JIS, "# これは文法の例です\nS -> aS | b\n"),
            (WINDOWS_1252, "S -> 'créée' | 'año' | 'größer' | 'não' | 'été'\n"),
            (WINDOWS_1252, "S -> éa\n"),
        ];
        for (encoding, text) in with_arrows.into_iter().chain(with_words) {
            let bytes = encoding.encode(text).0;
            let (read, found) = decode(&bytes).unwrap();
            assert_eq!(
                (&*read, found.encode(text).unwrap()),
                (text, bytes.clone()),
                "{}",
                encoding.name()
            );
        }
        let pinned = decode(&GBK.encode("%format 1\nS→a\n").0).unwrap();
        assert_eq!(pinned.1.name(), "Windows-1252");
    }

    #[test]
    fn the_lines_beyond_ascii_tell_as_much_as_the_whole() {
        let scraps = b"\n|\n|S -> a|\\|0|\xe9|\xa1\xfa|\x81\xa8|\xa1\xe6|\xce\xb5|\xbe\xe4\xd7\xd3";
        let scraps = Vec::from_iter(scraps.split(|&it| it == b'|'));
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5_000 {
            let chosen = (0..random.usize(..9)).map(|_| scraps[random.usize(..scraps.len())]);
            let bytes = Vec::from_iter(chosen).concat();
            let telling = lines_beyond_ascii(&bytes);
            assert_eq!(east_asian(&bytes, &telling), east_asian(&bytes, &bytes), "{bytes:x?}");
            assert_eq!(is_partly_utf8(&telling), is_partly_utf8(&bytes), "{bytes:x?}");
            assert_eq!(has_signs_in_utf8(&telling), has_signs_in_utf8(&bytes), "{bytes:x?}");
        }
    }

    #[test]
    fn a_text_that_outgrows_its_bytes_is_decoded_whole() {
        for (encoding, line) in [(WINDOWS_1252, "€€€\n"), (GBK, "S→句子\n")] {
            let text = line.repeat(5_000);
            assert_eq!(decode_legacy(&encoding.encode(&text).0, encoding), text);
        }
    }

    #[test]
    fn nothing_is_garbled() {
        let (_, legacy) = decode(b"S -> '\xe9'").unwrap();
        assert_eq!(legacy.encode("S -> ε"), Err(EncodingError::Lacks("Windows-1252", 'ε')));
        assert_eq!(decode(b"S -> \xce\xb5\n# caf\xe9"), Err(EncodingError::Mixed { line: 2 }));
        assert_eq!(decode(b"\xff\xfeS\0 "), Err(EncodingError::DamagedUtf16));
        assert_eq!(decode(b"\xff\xfe\0\0S\0\0\0"), Err(EncodingError::Utf32));
        assert_eq!(decode(b"\x7fELF\0\0\0\0"), Err(EncodingError::Binary));
    }
}
