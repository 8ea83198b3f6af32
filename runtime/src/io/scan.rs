//! Finds the characters of one number or enumeration literal (RM A.10.6(5), A.10.8 to A.10.10).
//!
//! Characters are taken for as long as they can begin such an item. The `Value` attribute then
//! judges and converts them.

use std::iter::Peekable;

use super::error::{Exception, Result};
use super::file::File;
use super::reply::{Size, Text};
use super::text::end_of_file;

/// As the constants of `System.Files.Texts`.
#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Signed,
    Modular,
    Real,
    Enumeration,
}

impl Syntax {
    pub const ALL: [Syntax; 4] = [Self::Signed, Self::Modular, Self::Real, Self::Enumeration];
}

trait Source {
    /// Takes the next character of the line if `wanted` accepts it.
    fn next_if(&mut self, wanted: impl Fn(char) -> bool) -> Result<Option<u32>>;
}

fn character(code: u32) -> char {
    char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
}

impl Source for (&mut File, Size) {
    fn next_if(&mut self, wanted: impl Fn(char) -> bool) -> Result<Option<u32>> {
        let next = self.0.look_ahead(self.1)?.filter(|&(code, _)| wanted(character(code)));
        Ok(next.map(|(code, bytes)| {
            self.0.take(bytes);
            code
        }))
    }
}

impl<I: Iterator<Item = u32>> Source for Peekable<I> {
    fn next_if(&mut self, wanted: impl Fn(char) -> bool) -> Result<Option<u32>> {
        Ok(Peekable::next_if(self, |&code| wanted(character(code))))
    }
}

fn is_blank(c: char) -> bool {
    c == ' ' || c == '\t'
}

/// Reads an item after any blanks and terminators, or else a field of `width` characters.
pub fn from_file(
    file: &mut File,
    syntax: Syntax,
    width: usize,
    size: Size,
    item: &mut Vec<u32>,
) -> Result<()> {
    let mut scanner = Scanner { source: (file, size), item };
    if width != 0 {
        if scanner.source.0.channel.peek(0)?.is_none() {
            return Err(end_of_file());
        }
        while scanner.item.len() < width && scanner.take(|_| true)? {}
        // A tab is a blank here, but not to the Value attribute.
        let blanks = scanner.item.iter().take_while(|&&code| is_blank(character(code))).count();
        scanner.item.drain(..blanks);
        return Ok(());
    }
    loop {
        // A carriage return is skipped too, for the sake of files written on Windows.
        while scanner.source.next_if(|c| is_blank(c) || c == '\r')?.is_some() {}
        if !scanner.source.0.end_of_line()? {
            return scanner.item(syntax);
        }
        scanner.source.0.skip_terminator()?;
    }
}

/// Reads an item after any blanks, and counts all that it read.
pub fn from_string(text: Text, syntax: Syntax, item: &mut Vec<u32>) -> Result<u64> {
    let blanks = text.codes().take_while(|&code| is_blank(character(code))).count();
    let mut source = text.codes().skip(blanks).peekable();
    if source.peek().is_none() {
        return Err(Exception::End.with("the string holds no item"));
    }
    Scanner { source, item }.item(syntax)?;
    // A colon stands for a number sign only as one of a pair (RM J.2(3)), so "7:30" starts with 7.
    let marks: Vec<_> =
        (0..item.len()).filter(|&at| matches!(character(item[at]), ':' | '#')).collect();
    if let [only] = marks[..]
        && syntax != Syntax::Enumeration
        && character(item[only]) == ':'
    {
        item.truncate(only);
    }
    Ok((blanks + item.len()) as u64)
}

struct Scanner<'a, S> {
    source: S,
    item: &'a mut Vec<u32>,
}

impl<S: Source> Scanner<'_, S> {
    fn take(&mut self, wanted: impl Fn(char) -> bool) -> Result<bool> {
        let next = self.source.next_if(wanted)?;
        self.item.extend(next);
        Ok(next.is_some())
    }

    fn take_any(&mut self, choices: &str) -> Result<bool> {
        self.take(|c| choices.contains(c))
    }

    /// Takes characters with single underscores between them. False if there are none, or if the
    /// last is an underscore.
    fn run(&mut self, wanted: impl Fn(char) -> bool + Copy) -> Result<bool> {
        loop {
            if !self.take(wanted)? {
                return Ok(false);
            }
            while self.take(wanted)? {}
            if !self.take_any("_")? {
                return Ok(true);
            }
        }
    }

    fn item(&mut self, syntax: Syntax) -> Result<()> {
        if syntax != Syntax::Enumeration {
            self.number(syntax)?;
        } else if self.take_any("'")? {
            if self.take(|c| !c.is_control())? {
                self.take_any("'")?;
            }
        } else if self.take(char::is_alphabetic)? {
            while self.take(char::is_alphanumeric)? {}
            if self.take_any("_")? {
                self.run(char::is_alphanumeric)?;
            }
        }
        Ok(())
    }

    fn number(&mut self, syntax: Syntax) -> Result<()> {
        self.take_any(if syntax == Syntax::Modular { "+" } else { "+-" })?;
        let start = self.item.len();
        let mut complete = self.mantissa(syntax, 10)?;
        let whole = complete && !self.item[start..].contains(&'.'.into());
        if whole && self.take_any("#:")? {
            complete = self.mantissa(syntax, 16)? && self.take_any("#:")?;
        }
        if complete && self.take_any("Ee")? {
            self.take_any("+-")?;
            self.run(|c| c.is_ascii_digit())?;
        }
        Ok(())
    }

    /// Digits, which for a real may have a point before, among or after them (RM A.10.9(14-18)).
    fn mantissa(&mut self, syntax: Syntax, radix: u32) -> Result<bool> {
        let digit = move |c: char| c.is_digit(radix);
        let start = self.item.len();
        let whole = self.run(digit)?;
        let broken = !whole && self.item.len() > start;
        if broken || syntax != Syntax::Real || !self.take_any(".")? {
            return Ok(whole);
        }
        let point = self.item.len();
        Ok(self.run(digit)? || (whole && self.item.len() == point))
    }
}
