//! Byte offsets to lines and columns, and back.
//!
//! They come from the rope and never from the tree, whose rows ignore a lone CR.

use ropey::RopeSlice;
use ropey::str_utils::{byte_to_line_idx, line_to_byte_idx};

use crate::Document;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Columns {
    Bytes,
    Utf16,
    Characters,
}

/// Counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Document {
    pub fn position(&self, offset: usize, columns: Columns) -> Position {
        // Most lines begin in the chunk that holds the offset, and then one look-up is enough.
        let (chunk, chunk_start, _, lines_before) = self.rope.chunk_at_byte(offset);
        let inside = offset - chunk_start;
        let own_line = byte_to_line_idx(chunk, inside);
        let line = lines_before + own_line;
        let before = match own_line {
            0 => self.rope.byte_slice(self.rope.line_to_byte(line)..offset),
            _ => RopeSlice::from(&chunk[line_to_byte_idx(chunk, own_line)..inside]),
        };
        let column = match columns {
            Columns::Bytes => before.len_bytes(),
            Columns::Utf16 => before.len_utf16_cu(),
            Columns::Characters => before.len_chars(),
        };
        Position { line, column }
    }

    /// How many UTF-16 units stand before `offset`. A browser counts in those.
    pub fn utf16_offset(&self, offset: usize) -> usize {
        self.rope.char_to_utf16_cu(self.rope.byte_to_char(offset.min(self.rope.len_bytes())))
    }

    /// The way back. Past the end of the text it gives that end, and inside a character its start.
    pub fn offset_of_utf16(&self, units: usize) -> usize {
        self.rope.char_to_byte(self.rope.utf16_cu_to_char(units.min(self.rope.len_utf16_cu())))
    }

    /// A position past the end of its line or of the text means that end, and
    /// one inside a character means its start.
    pub fn offset(&self, position: Position, columns: Columns) -> usize {
        let Some(line) = self.rope.get_line(position.line) else { return self.rope.len_bytes() };
        let backwards = line.chars_at(line.len_chars()).reversed();
        let line_break = backwards.take_while(|c| matches!(c, '\n' | '\r')).count();
        let line = line.slice(..line.len_chars() - line_break);
        let character = match columns {
            Columns::Bytes => line.byte_to_char(position.column.min(line.len_bytes())),
            Columns::Utf16 => line.utf16_cu_to_char(position.column.min(line.len_utf16_cu())),
            Columns::Characters => position.column.min(line.len_chars()),
        };
        self.rope.line_to_byte(position.line) + line.char_to_byte(character)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn odd_positions_fall_back_to_the_nearest_real_one() {
        let document = Document::new("a\r😀b\u{2028}\r\nc");
        let offset = |line, column, columns| document.offset(Position { line, column }, columns);
        assert_eq!(offset(1, 2, Columns::Utf16), 6);
        assert_eq!(offset(1, 1, Columns::Utf16), 2);
        assert_eq!(offset(1, 3, Columns::Bytes), 2);
        assert_eq!(offset(1, 99, Columns::Characters), 10);
        assert_eq!(offset(9, 0, Columns::Bytes), 13);
        assert_eq!(document.position(7, Columns::Utf16), Position { line: 1, column: 3 });
        assert_eq!([0, 6, 7, 99].map(|it| document.utf16_offset(it)), [0, 4, 5, 9]);
        assert_eq!([3, 4, 99].map(|it| document.offset_of_utf16(it)), [2, 6, 13]);
    }
}
