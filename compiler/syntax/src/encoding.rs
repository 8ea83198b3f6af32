//! Turns the bytes of a source file into text.

use encoding_rs::{UTF_8, mem::decode_latin1};

/// How a file was saved.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Encoding {
    /// UTF-8 with no byte order mark; plain ASCII too.
    Utf8,
    Utf8WithMark,
    Utf16,
    Latin1,
}

/// Decodes a file by its byte order mark; without one, as UTF-8 if it is valid and else as Latin-1.
///
/// Every line of the result ends in a line feed alone, and a final Ctrl-Z is gone.
pub fn decode(bytes: &[u8]) -> (String, Encoding) {
    let (text, encoding) = match encoding_rs::Encoding::for_bom(bytes) {
        Some((marked, length)) => {
            let encoding = if marked == UTF_8 { Encoding::Utf8WithMark } else { Encoding::Utf16 };
            (marked.decode_without_bom_handling(&bytes[length..]).0, encoding)
        }
        None => match std::str::from_utf8(bytes) {
            Ok(text) => (text.into(), Encoding::Utf8),
            Err(_) => (decode_latin1(bytes), Encoding::Latin1),
        },
    };
    let text = text.trim_end().strip_suffix('\x1a').unwrap_or(&text);
    // Among line feeds, a stray carriage return starts no new line in an editor, so it is left.
    let text = match (text.contains('\r'), text.contains('\n')) {
        (false, _) => text.to_owned(),
        (true, true) => text.replace("\r\n", "\n"),
        (true, false) => text.replace('\r', "\n"),
    };
    (text, encoding)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let saved: [(&[u8], Encoding); 6] = [
            (b"\xc3\xa9\nb\n", Encoding::Utf8),
            (b"\xc3\xa9\rb\r\x1a", Encoding::Utf8),
            (b"\xef\xbb\xbf\xc3\xa9\r\nb\r\n", Encoding::Utf8WithMark),
            (b"\xe9\nb\n", Encoding::Latin1),
            (b"\xff\xfe\xe9\0\n\0b\0\n\0", Encoding::Utf16),
            (b"\xfe\xff\0\xe9\0\n\0b\0\n", Encoding::Utf16),
        ];
        for (bytes, encoding) in saved {
            assert_eq!(decode(bytes), ("é\nb\n".to_owned(), encoding));
        }
    }
}
