//! Bytes on disk to text, and back in the way that they were saved.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

const MARK: char = '\u{feff}';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Charset {
    Utf8,
    Utf16Le,
    Utf16Be,
    Windows1252,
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
    #[error("its encoding, Windows-1252, has no `{0}`; save the file as UTF-8 first")]
    Lacks(char),
}

/// The text of a file, without a byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<(String, Encoding), EncodingError> {
    let utf16 = |encoding: &'static encoding_rs::Encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        text.ok_or(EncodingError::DamagedUtf16)
    };
    let charset = detect(bytes)?;
    let text = match charset {
        Charset::Utf8 => UTF_8.decode_without_bom_handling(bytes).0,
        Charset::Utf16Le => utf16(UTF_16LE)?,
        Charset::Utf16Be => utf16(UTF_16BE)?,
        Charset::Windows1252 => WINDOWS_1252.decode_without_bom_handling(bytes).0,
    };
    if text.contains('\0') {
        return Err(EncodingError::Binary);
    }
    let unmarked = text.strip_prefix(MARK);
    Ok((unmarked.unwrap_or(&text).to_owned(), Encoding { charset, has_mark: unmarked.is_some() }))
}

fn detect(bytes: &[u8]) -> Result<Charset, EncodingError> {
    // Spaces, bars and line ends give UTF-16 a NUL in every other byte, whatever the script.
    let nuls_from = |first| memchr::memchr_iter(0, bytes).filter(|at| at % 2 == first).count();
    let (even, odd) = (nuls_from(0), nuls_from(1));
    let is_utf16 = |high: usize, low: usize| high > 4 * low && 10 * high > bytes.len() / 2;
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err(EncodingError::Utf32),
        [0xff, 0xfe, ..] => Ok(Charset::Utf16Le),
        [0xfe, 0xff, ..] => Ok(Charset::Utf16Be),
        _ if is_utf16(odd, even) => Ok(Charset::Utf16Le),
        _ if is_utf16(even, odd) => Ok(Charset::Utf16Be),
        _ if even + odd > 0 => Err(EncodingError::Binary),
        _ => match str::from_utf8(bytes) {
            Ok(_) => Ok(Charset::Utf8),
            Err(error) if is_partly_utf8(bytes) => {
                let breaks = bytes[..error.valid_up_to()].iter().filter(|&&it| it == b'\n');
                Err(EncodingError::Mixed { line: breaks.count() + 1 })
            }
            Err(_) => Ok(Charset::Windows1252),
        },
    }
}

/// Whether the bytes hold UTF-8 that Windows-1252 would turn into nonsense
/// terminals, such as `Îµ` for `ε`.
fn is_partly_utf8(bytes: &[u8]) -> bool {
    let signs = [MARK, 'ε', 'ϵ', 'λ', '→', '⟶', '⇒', '∣'];
    let lines: Vec<_> =
        bytes.split_inclusive(|&it| it == b'\n').filter(|it| !it.is_ascii()).collect();
    let chunks = || lines.iter().flat_map(|line| line.utf8_chunks());
    let good = chunks().flat_map(|it| it.valid().chars()).filter(|c| !c.is_ascii());
    let bad: usize = chunks().map(|it| it.invalid().len()).sum();
    good.count() >= bad || chunks().any(|chunk| chunk.valid().contains(signs))
}

/// The first character of `text` that Windows-1252 lacks.
pub(crate) fn beyond_windows_1252(text: &str) -> Option<char> {
    let is_lacking = |c: &char| WINDOWS_1252.encode(c.encode_utf8(&mut [0; 4])).2;
    text.lines()
        .filter(|it| !it.is_ascii())
        .flat_map(str::chars)
        .filter(|c| !c.is_ascii())
        .find(is_lacking)
}

impl Encoding {
    pub fn name(self) -> &'static str {
        match self.charset {
            Charset::Utf8 => "UTF-8",
            Charset::Utf16Le => "UTF-16LE",
            Charset::Utf16Be => "UTF-16BE",
            Charset::Windows1252 => "Windows-1252",
        }
    }

    /// Whether nothing in the file says that this is its encoding.
    pub fn is_guess(self) -> bool {
        self.charset == Charset::Windows1252
    }

    pub fn encode(self, text: &str) -> Result<Cow<'_, [u8]>, EncodingError> {
        let units = || self.has_mark.then_some(MARK as u16).into_iter().chain(text.encode_utf16());
        Ok(match self.charset {
            Charset::Utf8 if self.has_mark => format!("{MARK}{text}").into_bytes().into(),
            Charset::Utf8 => text.as_bytes().into(),
            Charset::Utf16Le => units().flat_map(u16::to_le_bytes).collect(),
            Charset::Utf16Be => units().flat_map(u16::to_be_bytes).collect(),
            Charset::Windows1252 => match beyond_windows_1252(text) {
                Some(lacking) => return Err(EncodingError::Lacks(lacking)),
                None => WINDOWS_1252.encode(text).0,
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
        for charset in [Charset::Utf8, Charset::Utf16Le, Charset::Utf16Be, Charset::Windows1252] {
            for has_mark in [false, charset != Charset::Windows1252] {
                let encoding = Encoding { charset, has_mark };
                assert_eq!(decode(&encoding.encode(text).unwrap()), Ok((text.into(), encoding)));
            }
        }
    }

    #[test]
    fn nothing_is_garbled() {
        let (_, legacy) = decode(b"S -> '\xe9'").unwrap();
        assert_eq!(legacy.encode("S -> ε"), Err(EncodingError::Lacks('ε')));
        assert_eq!(decode(b"S -> \xce\xb5\n# caf\xe9"), Err(EncodingError::Mixed { line: 2 }));
        assert_eq!(decode(b"\xff\xfeS\0 "), Err(EncodingError::DamagedUtf16));
        assert_eq!(decode(b"\xff\xfe\0\0S\0\0\0"), Err(EncodingError::Utf32));
        assert_eq!(decode(b"\x7fELF\0\0\0\0"), Err(EncodingError::Binary));
    }
}
