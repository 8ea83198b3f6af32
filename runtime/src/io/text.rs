//! Columns, lines and pages of a text file (RM A.10.4 to A.10.7).
//!
//! A line terminator is LF, and a page terminator is an FF after it. The end of the file stands for
//! whichever terminators are missing there. Only a regular file has pages on input, since looking
//! past a line on a pipe or terminal would wait for the next one. Wide characters are in UTF-8.

use std::sync::atomic::{AtomicBool, Ordering};

use super::error::{Error, Exception, Result};
use super::file::{File, Mode, Origin};
use super::reply::{Size, Text};

const LINE_MARK: u8 = b'\n';
const PAGE_MARK: u8 = 0x0c;

/// Whether `Character` is in UTF-8 too. Otherwise it is a byte.
static NARROW_IS_ENCODED: AtomicBool = AtomicBool::new(false);

#[unsafe(no_mangle)]
extern "C" fn adac_text_encode_narrow() {
    NARROW_IS_ENCODED.store(true, Ordering::Relaxed);
}

fn is_byte(size: Size) -> bool {
    size == Size::Narrow && !NARROW_IS_ENCODED.load(Ordering::Relaxed)
}

/// The place of the next character. A length of zero is unbounded.
pub struct Layout {
    pub col: u64,
    pub line: u64,
    pub page: u64,
    pub line_length: u64,
    pub page_length: u64,
}

impl Default for Layout {
    fn default() -> Layout {
        Layout { col: 1, line: 1, page: 1, line_length: 0, page_length: 0 }
    }
}

impl Layout {
    fn turn_page(&mut self) {
        self.line = 1;
        self.page += 1;
    }
}

pub fn end_of_file() -> Error {
    Exception::End.with("attempt to read past the end of the file")
}

/// Output.
impl File {
    pub fn new_line(&mut self, spacing: u64) -> Result<()> {
        for _ in 0..spacing {
            self.channel.write(&[LINE_MARK])?;
            self.layout.col = 1;
            self.layout.line += 1;
            if self.layout.page_length != 0 && self.layout.line > self.layout.page_length {
                self.channel.write(&[PAGE_MARK])?;
                self.layout.turn_page();
            }
        }
        Ok(())
    }

    pub fn new_page(&mut self) -> Result<()> {
        if self.layout.col != 1 || self.layout.line == 1 {
            self.channel.write(&[LINE_MARK])?;
        }
        self.channel.write(&[PAGE_MARK])?;
        self.layout.col = 1;
        self.layout.turn_page();
        Ok(())
    }

    /// Ends the last line. Even an empty file has one (RM A.10.2(3)).
    pub fn terminate(&mut self) -> Result<()> {
        let untouched = self.mode == Mode::Out && self.origin != Origin::Standard;
        if self.layout.col != 1 || (untouched && self.channel.regular && self.channel.size()? == 0)
        {
            self.channel.write(&[LINE_MARK])?;
            self.layout.col = 1;
        }
        Ok(())
    }

    pub fn put(&mut self, text: Text) -> Result<()> {
        if is_byte(text.size) && self.layout.line_length == 0 {
            self.channel.write(text.bytes)?;
            self.layout.col += text.bytes.len() as u64;
            return Ok(());
        }
        text.codes().try_for_each(|code| self.put_character(code, text.size))
    }

    fn put_character(&mut self, code: u32, size: Size) -> Result<()> {
        if self.layout.line_length != 0 && self.layout.col > self.layout.line_length {
            self.new_line(1)?;
        }
        self.layout.col += 1;
        if is_byte(size) || code < 0x80 {
            return Ok(self.channel.write(&[code as u8])?);
        }
        // UTF-8 in its first form, which reaches every Wide_Wide_Character.
        let extra = (code.ilog2() as usize - 1) / 5;
        let mut bytes = [0; 7];
        for (index, byte) in bytes[..=extra].iter_mut().enumerate() {
            *byte = 0x80 | (u64::from(code) >> (6 * (extra - index))) as u8 & 0x3f;
        }
        bytes[0] |= !(0x7f >> extra);
        Ok(self.channel.write(&bytes[..=extra])?)
    }

    /// Writes a number or an enumeration literal, which must stay on one line (RM A.10.6(7)).
    pub fn put_item(&mut self, item: &[u32], size: Size) -> Result<()> {
        let (length, limit) = (item.len() as u64, self.layout.line_length);
        if limit != 0 && length > limit {
            return Err(Exception::Layout.with("the item is longer than a line"));
        } else if limit != 0 && self.layout.col + length - 1 > limit {
            self.new_line(1)?;
        }
        if size == Size::Narrow {
            let bytes: Vec<u8> = item.iter().map(|&code| code as u8).collect();
            return self.put(Text { bytes: &bytes, size });
        }
        item.iter().try_for_each(|&code| self.put_character(code, size))
    }

    pub fn write_to_col(&mut self, to: u64) -> Result<()> {
        if self.layout.line_length != 0 && to > self.layout.line_length {
            return Err(Exception::Layout.with("the column is beyond the line length"));
        } else if to < self.layout.col {
            self.new_line(1)?;
        }
        (self.layout.col..to).try_for_each(|_| self.put_character(b' '.into(), Size::Narrow))
    }

    pub fn write_to_line(&mut self, to: u64) -> Result<()> {
        if self.layout.page_length != 0 && to > self.layout.page_length {
            return Err(Exception::Layout.with("the line is beyond the page length"));
        } else if to < self.layout.line {
            self.new_page()?;
        }
        self.new_line(to - self.layout.line)
    }
}

/// Input.
impl File {
    pub fn end_of_line(&mut self) -> Result<bool> {
        Ok(matches!(self.channel.peek(0)?, None | Some(LINE_MARK)))
    }

    pub fn end_of_page(&mut self) -> Result<bool> {
        Ok(match self.channel.peek(0)? {
            Some(LINE_MARK) if self.channel.regular => {
                matches!(self.channel.peek(1)?, None | Some(PAGE_MARK))
            }
            next => next.is_none(),
        })
    }

    pub fn end_of_file(&mut self) -> Result<bool> {
        let mut offset = 0;
        for mark in [LINE_MARK, PAGE_MARK] {
            match self.channel.peek(offset)? {
                None => return Ok(true),
                Some(byte) if byte == mark => offset += 1,
                Some(_) => return Ok(false),
            }
        }
        Ok(self.channel.peek(offset)?.is_none())
    }

    /// Skips the line terminator that comes next, and any page terminator after it.
    pub fn skip_terminator(&mut self) -> Result<()> {
        if self.channel.peek(0)?.is_some() {
            self.channel.advance(1);
        } else if self.layout.col == 1 {
            return Err(end_of_file());
        }
        self.layout.col = 1;
        self.layout.line += 1;
        if self.channel.regular {
            match self.channel.peek(0)? {
                Some(PAGE_MARK) => self.channel.advance(1),
                Some(_) => return Ok(()),
                None => {}
            }
            self.layout.turn_page();
        }
        Ok(())
    }

    pub fn skip_line(&mut self) -> Result<()> {
        while !self.end_of_line()? {
            self.take(1);
        }
        self.skip_terminator()
    }

    pub fn skip_page(&mut self) -> Result<()> {
        let page = self.layout.page;
        self.skip_line()?;
        while self.layout.page == page && self.channel.peek(0)?.is_some() {
            self.skip_line()?;
        }
        Ok(())
    }

    /// The next character, a line mark too, and the number of its bytes. A byte that does not start
    /// a well-formed sequence stands for itself, so that Latin-1 files can be read as well.
    fn decode(&mut self, size: Size) -> Result<Option<(u32, usize)>> {
        let Some(first) = self.channel.peek(0)? else { return Ok(None) };
        let length = first.leading_ones() as usize;
        if is_byte(size) || !(2..=6).contains(&length) {
            return Ok(Some((first.into(), 1)));
        }
        let mut code = u32::from(first & 0x7f >> length);
        for offset in 1..length {
            match self.channel.peek(offset)? {
                Some(byte @ 0x80..=0xbf) => code = code << 6 | u32::from(byte & 0x3f),
                _ => return Ok(Some((first.into(), 1))),
            }
        }
        let code = match size {
            Size::Narrow if code > 0xff => '?'.into(),
            Size::Wide if code > 0xffff => char::REPLACEMENT_CHARACTER.into(),
            _ => code,
        };
        Ok(Some((code, length)))
    }

    /// The next character of this line, and the number of its bytes.
    pub fn look_ahead(&mut self, size: Size) -> Result<Option<(u32, usize)>> {
        Ok(self.decode(size)?.filter(|&(code, _)| code != LINE_MARK.into()))
    }

    /// Takes a character that has been looked at.
    pub fn take(&mut self, bytes: usize) {
        self.channel.advance(bytes);
        self.layout.col += 1;
    }

    pub fn get(&mut self, size: Size) -> Result<u32> {
        loop {
            if let Some((code, bytes)) = self.look_ahead(size)? {
                self.take(bytes);
                return Ok(code);
            }
            self.skip_terminator()?;
        }
    }

    /// The next character, whatever it is. The column stays (RM A.10.7(13)).
    pub fn get_immediate(&mut self, size: Size) -> Result<u32> {
        let (code, bytes) = self.decode(size)?.ok_or_else(end_of_file)?;
        self.channel.advance(bytes);
        Ok(code)
    }

    /// Reads until `line` has `limit` characters, or else to the end of the line and past it.
    pub fn get_line(&mut self, line: &mut Vec<u32>, limit: usize, size: Size) -> Result<()> {
        while line.len() < limit {
            let Some((code, bytes)) = self.look_ahead(size)? else { return self.skip_terminator() };
            line.push(code);
            self.take(bytes);
            let plain = |&&byte: &&u8| byte != LINE_MARK && byte.is_ascii();
            let before = line.len();
            let run = self.channel.buffered().iter().take(limit - before).take_while(plain);
            line.extend(run.map(|&byte| u32::from(byte)));
            self.channel.advance(line.len() - before);
            self.layout.col += (line.len() - before) as u64;
        }
        Ok(())
    }

    pub fn read_to_col(&mut self, to: u64, size: Size) -> Result<()> {
        if self.layout.col == to {
            return Ok(());
        }
        loop {
            match self.look_ahead(size)? {
                None => self.skip_terminator()?,
                Some(_) if self.layout.col == to => return Ok(()),
                Some((_, bytes)) => self.take(bytes),
            }
        }
    }

    pub fn read_to_line(&mut self, to: u64) -> Result<()> {
        while self.layout.line != to {
            self.skip_line()?;
            if self.channel.peek(0)?.is_none() {
                return Err(end_of_file());
            }
        }
        Ok(())
    }
}
