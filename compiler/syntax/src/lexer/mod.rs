//! Splits text into tokens (RM 2). The values of literals are read by [`literal`].

pub(crate) mod literal;
mod token;

use rustc_hash::FxHashMap;
pub use token::{Tok, Token};

use crate::{Code, Diagnostic, FileId, Ident, Span, Symbol, codes};

codes! {
    INVALID_CHARACTER = "invalid-character" {
        summary: "A character that Ada does not use stands outside a comment or a literal.",
        explanation: "Only letters, digits, spaces and Ada's delimiters may appear in program text. Comments start \
            with `--`, and blocks are written with `begin` and `end`.",
        wrong: "procedure P is\nbegin\n   null; $\nend P;",
        fixed: "procedure P is\nbegin\n   null; -- $\nend P;",
    }
    INVALID_IDENTIFIER = "invalid-identifier" {
        summary: "An underscore is misplaced in an identifier.",
        explanation: "An identifier starts with a letter, and each underscore stands between two letters or digits.",
        wrong: "procedure P is\n   Line__Count : Integer := 0;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   Line_Count : Integer := 0;\nbegin\n   null;\nend P;",
    }
    INVALID_LITERAL = "invalid-literal" {
        summary: "A number, character or string literal is malformed.",
        explanation: "A real literal has digits on both sides of its point. Other bases are written as `16#FF#`, from \
            2 to 16. A character literal holds one character; a string stands between quotation marks, on one line.",
        wrong: "procedure P is\n   Mask : Integer := 0xFF;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   Mask : Integer := 16#FF#;\nbegin\n   null;\nend P;",
    }
}

/// The tokens of a file. The last one is [`Tok::EndOfFile`].
pub fn tokenize(file: FileId, text: &str) -> (Vec<Token>, Vec<Diagnostic>) {
    let mut lexer = Lexer {
        file,
        text,
        bytes: text.as_bytes(),
        at: 0,
        tokens: Vec::with_capacity(text.len() / 4),
        words: FxHashMap::with_capacity_and_hasher(text.len() / 64, Default::default()),
        diagnostics: Vec::new(),
    };
    lexer.run();
    (lexer.tokens, lexer.diagnostics)
}

/// After this many lexical errors a file is taken not to be Ada, and the rest is left unread.
pub(crate) const MAX_ERRORS: usize = 200;

struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    bytes: &'a [u8],
    at: usize,
    tokens: Vec<Token>,
    /// The words met so far, which saves folding and interning each one again.
    words: FxHashMap<&'a str, (Tok, Symbol, Symbol)>,
    diagnostics: Vec<Diagnostic>,
}

impl Lexer<'_> {
    fn run(&mut self) {
        loop {
            let starts_line = self.skip_separators() || self.tokens.is_empty();
            let start = self.at;
            let mut word = None;
            let kind = match self.byte(0) {
                _ if start >= self.bytes.len() || self.diagnostics.len() >= MAX_ERRORS => {
                    Tok::EndOfFile
                }
                b'0'..=b'9' => self.number(),
                b'"' | b'%' => self.string(),
                b'\'' => self.apostrophe(),
                first
                    if first.is_ascii_alphabetic()
                        || first == b'_'
                        || first >= 0x80 && self.at_letter() =>
                {
                    let (kind, name, spelling) = self.word();
                    word = Some((name, spelling));
                    kind
                }
                _ => self.delimiter(),
            };
            self.tokens.push(Token {
                kind,
                start: start as u32,
                end: self.at as u32,
                starts_line,
                word,
            });
            if kind == Tok::EndOfFile {
                return;
            }
        }
    }

    /// The byte so far ahead, or zero past the end.
    fn byte(&self, ahead: usize) -> u8 {
        if self.at + ahead < self.bytes.len() { self.bytes[self.at + ahead] } else { 0 }
    }

    fn char(&self) -> char {
        self.text[self.at..].chars().next().unwrap_or('\0')
    }

    fn at_letter(&self) -> bool {
        unicode_ident::is_xid_start(self.char())
    }

    fn error(&mut self, code: &'static Code, start: usize, message: impl Into<String>) {
        let span = Span { file: self.file, start: start as u32, end: self.at as u32 };
        self.diagnostics.push(Diagnostic::error(code, span, message));
    }

    /// Skips spaces and comments, and tells whether a line ended.
    fn skip_separators(&mut self) -> bool {
        let mut new_line = false;
        loop {
            self.skip_while(|byte| byte == b' ');
            match self.byte(0) {
                b'\t' => self.at += 1,
                b'\n' | b'\r' | 0x0b | 0x0c => {
                    new_line = true;
                    self.at += 1;
                }
                b'-' if self.byte(1) == b'-' => self.skip_comment(),
                b'/' if self.byte(1) == b'/' => {
                    let start = self.at;
                    self.skip_comment();
                    self.error(&INVALID_CHARACTER, start, "a comment starts with `--`");
                }
                0x80.. if is_separator(self.char()) => self.at += self.char().len_utf8(),
                _ => break,
            }
        }
        new_line
    }

    /// Any format effector but a tab ends a line, and with it a comment (RM 2.2(2)).
    fn skip_comment(&mut self) {
        self.skip_while(|byte| !matches!(byte, b'\n'..=b'\r'));
    }

    fn skip_while(&mut self, skips: impl Fn(u8) -> bool) {
        let rest = self.bytes.get(self.at..).unwrap_or_default();
        self.at += rest.iter().position(|&byte| !skips(byte)).unwrap_or(rest.len());
    }

    fn word(&mut self) -> (Tok, Symbol, Symbol) {
        let start = self.at;
        self.alphanumerics();
        while self.byte(0) >= 0x80 && unicode_ident::is_xid_continue(self.char()) {
            self.at += self.char().len_utf8();
            self.alphanumerics();
        }
        let text = &self.text[start..self.at];
        if let Some(&known) = self.words.get(text) {
            return known;
        }
        let Ident { name, spelling, .. } = Ident::new(text, Span::NONE);
        let word = (Tok::reserved(name.as_str()).unwrap_or(Tok::Identifier), name, spelling);
        if text.starts_with('_') || text.ends_with('_') || text.contains("__") {
            self.error(
                &INVALID_IDENTIFIER,
                start,
                format!("each underscore in `{text}` must stand between letters or digits"),
            );
        } else {
            self.words.insert(text, word);
        }
        word
    }

    /// Takes all that looks like part of a number; [`literal::number`] judges it.
    fn number(&mut self) -> Tok {
        self.alphanumerics();
        let mark = self.byte(0);
        if mark == b'#' || mark == b':' && self.colon_closes_digits() {
            self.at += 1;
            while self.byte(0).is_ascii_alphanumeric() || matches!(self.byte(0), b'_' | b'.') {
                self.at += 1;
            }
            if matches!(self.byte(0), b'#' | b':') {
                self.at += 1;
                self.alphanumerics();
            }
        } else if mark == b'.' && self.byte(1) != b'.' {
            self.at += 1;
            self.alphanumerics();
        }
        let after_exponent_mark = matches!(self.bytes[self.at - 1], b'e' | b'E');
        if after_exponent_mark
            && matches!(self.byte(0), b'+' | b'-')
            && self.byte(1).is_ascii_digit()
        {
            self.at += 1;
            self.alphanumerics();
        }
        Tok::Number
    }

    fn alphanumerics(&mut self) {
        const IS_IN_WORD: [bool; 256] = {
            let (mut table, mut byte) = ([false; 256], 0u8);
            while byte < 0x80 {
                table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
                byte += 1;
            }
            table
        };
        self.skip_while(|byte| IS_IN_WORD[usize::from(byte)]);
    }

    /// Colons may replace both number signs of a based literal (RM J.2).
    fn colon_closes_digits(&self) -> bool {
        let digits = self.bytes[self.at + 1..]
            .iter()
            .take_while(|b| b.is_ascii_hexdigit() || b"_.".contains(b))
            .count();
        digits > 0 && matches!(self.byte(digits + 1), b':' | b'#')
    }

    /// Percent signs may replace both quotation marks (RM J.2).
    fn string(&mut self) -> Tok {
        let (start, quote) = (self.at, self.byte(0));
        self.at += 1;
        loop {
            match self.byte(0) {
                byte if self.at >= self.bytes.len() || matches!(byte, b'\n'..=b'\r') => {
                    return self.open_string(start);
                }
                byte if byte == quote && self.byte(1) == quote => self.at += 2,
                byte if byte == quote => break,
                b'[' => {
                    self.at +=
                        literal::bracketed(&self.bytes[self.at..]).map_or(1, |(_, length)| length)
                }
                _ => self.at += 1,
            }
        }
        self.at += 1;
        let inside = &self.text[start + 1..self.at - 1];
        if inside.bytes().any(|byte| byte.is_ascii_control()) {
            self.error(
                &INVALID_LITERAL,
                start,
                "a string literal cannot hold a tab or another control character",
            );
        } else if quote == b'%' && inside.contains('"') {
            self.error(
                &INVALID_LITERAL,
                start,
                "a string between percent signs cannot hold a quotation mark",
            );
        }
        Tok::String
    }

    fn open_string(&mut self, start: usize) -> Tok {
        if self.bytes[start] == b'%' {
            self.at = start + 1;
            self.error(&INVALID_CHARACTER, start, "`%` is not an operator; write `mod` or `rem`");
            return Tok::Mod;
        }
        self.error(
            &INVALID_LITERAL,
            start,
            "this string has no closing quotation mark on its line",
        );
        Tok::Invalid
    }

    /// After a name an apostrophe starts an attribute or a qualified expression; elsewhere a literal.
    fn apostrophe(&mut self) -> Tok {
        let start = self.at;
        self.at += 1;
        let after_name = self.tokens.last().is_some_and(|last| {
            matches!(
                last.kind,
                Tok::Identifier
                    | Tok::RightParen
                    | Tok::RightBracket
                    | Tok::All
                    | Tok::String
                    | Tok::AtSign
            )
        });
        let after_attribute = matches!(&self.tokens[..], [.., tick, word] if tick.kind == Tok::Tick && word.word.is_some());
        if after_name || after_attribute {
            return Tok::Tick;
        }
        let length = literal::bracketed(&self.bytes[self.at..])
            .map_or(self.char().len_utf8(), |(_, length)| length);
        if self.byte(length) == b'\'' {
            // Code pages put letters where Latin-1 has its upper control characters.
            let is_control = self.char().is_ascii_control();
            self.at += length + 1;
            if is_control {
                self.error(
                    &INVALID_LITERAL,
                    start,
                    "a character literal cannot hold a control character",
                );
            }
            return Tok::Character;
        }
        if self.tokens.last().is_some_and(|last| last.kind == Tok::Character) {
            return Tok::Tick;
        }
        let line = self.text[self.at..].lines().next().unwrap_or("");
        self.at += line.find('\'').map_or(0, |closing| closing + 1);
        self.error(
            &INVALID_LITERAL,
            start,
            "a character literal holds one character; a string takes quotation marks",
        );
        Tok::Invalid
    }

    fn delimiter(&mut self) -> Tok {
        let (kind, length) = match (self.byte(0), self.byte(1)) {
            (b'=', b'>') => (Tok::Arrow, 2),
            (b'.', b'.') => (Tok::DotDot, 2),
            (b'*', b'*') => (Tok::StarStar, 2),
            (b':', b'=') => (Tok::Assign, 2),
            (b'/', b'=') => (Tok::NotEqual, 2),
            (b'>', b'=') => (Tok::GreaterEqual, 2),
            (b'<', b'=') => (Tok::LessEqual, 2),
            (b'<', b'<') => (Tok::LabelStart, 2),
            (b'>', b'>') => (Tok::LabelEnd, 2),
            (b'<', b'>') => (Tok::Box, 2),
            (b'=', b'=') => return self.foreign_operator("==", "=", Tok::Equal),
            (b'!', b'=') => return self.foreign_operator("!=", "/=", Tok::NotEqual),
            (b'&', b'&') => return self.foreign_operator("&&", "and then", Tok::And),
            (b'|', b'|') => return self.foreign_operator("||", "or else", Tok::Or),
            (b'&', _) => (Tok::Ampersand, 1),
            (b'(', _) => (Tok::LeftParen, 1),
            (b')', _) => (Tok::RightParen, 1),
            (b'[', _) => (Tok::LeftBracket, 1),
            (b']', _) => (Tok::RightBracket, 1),
            (b'*', _) => (Tok::Star, 1),
            (b'+', _) => (Tok::Plus, 1),
            (b',', _) => (Tok::Comma, 1),
            (b'-', _) => (Tok::Minus, 1),
            (b'.', _) => (Tok::Dot, 1),
            (b'/', _) => (Tok::Slash, 1),
            (b':', _) => (Tok::Colon, 1),
            (b';', _) => (Tok::Semicolon, 1),
            (b'<', _) => (Tok::Less, 1),
            (b'=', _) => (Tok::Equal, 1),
            (b'>', _) => (Tok::Greater, 1),
            (b'@', _) => (Tok::AtSign, 1),
            (b'|' | b'!', _) => (Tok::Bar, 1),
            _ => {
                let (start, character) = (self.at, self.char());
                self.at += character.len_utf8();
                self.error(
                    &INVALID_CHARACTER,
                    start,
                    format!("the character {character:?} is not used in Ada"),
                );
                return Tok::Invalid;
            }
        };
        self.at += length;
        kind
    }

    /// Reports an operator of C, and reads it as the one that was meant.
    fn foreign_operator(&mut self, written: &str, meant: &str, kind: Tok) -> Tok {
        self.at += written.len();
        self.error(
            &INVALID_CHARACTER,
            self.at - written.len(),
            format!("`{written}` is not an operator; write `{meant}`"),
        );
        kind
    }
}

/// Spaces, line ends and format characters beyond ASCII (RM 2.2(3), 2.2(7.1)).
fn is_separator(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}
