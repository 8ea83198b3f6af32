//! The functions that `System.Files.Texts` imports.
//!
//! Those that take an address and a length are safe only if these are an Ada string's.

use super::error::{Answer, Exception, Result};
use super::file::{File, Mode};
use super::format::{self, Fields};
use super::handle::{Handle, with_file};
use super::reply::{self, Size, Text};
use super::scan::{self, Syntax};
use super::{Outcome, terminal};

fn reading<T: Answer>(handle: Handle, action: impl FnOnce(&mut File) -> Result<T>) -> Outcome {
    with_file(handle, |file| action(file.readable()?))
}

fn writing<T: Answer>(handle: Handle, action: impl FnOnce(&mut File) -> Result<T>) -> Outcome {
    with_file(handle, |file| {
        let result = action(file.writable()?)?;
        file.channel.settle()?;
        Ok(result)
    })
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_set_line_length(handle: Handle, to: u32) -> Outcome {
    writing(handle, |file| {
        file.layout.line_length = to.into();
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_set_page_length(handle: Handle, to: u32) -> Outcome {
    writing(handle, |file| {
        file.layout.page_length = to.into();
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_line_length(handle: Handle) -> Outcome {
    writing(handle, |file| Ok(file.layout.line_length))
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_page_length(handle: Handle) -> Outcome {
    writing(handle, |file| Ok(file.layout.page_length))
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_new_line(handle: Handle, spacing: u32) -> Outcome {
    writing(handle, |file| file.new_line(spacing.into()))
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_skip_line(handle: Handle, spacing: u32) -> Outcome {
    reading(handle, |file| (0..spacing).try_for_each(|_| file.skip_line()))
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_new_page(handle: Handle) -> Outcome {
    writing(handle, File::new_page)
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_skip_page(handle: Handle) -> Outcome {
    reading(handle, File::skip_page)
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_end_of_line(handle: Handle) -> Outcome {
    reading(handle, File::end_of_line)
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_end_of_page(handle: Handle) -> Outcome {
    reading(handle, File::end_of_page)
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_end_of_file(handle: Handle) -> Outcome {
    reading(handle, File::end_of_file)
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_set_col(handle: Handle, to: u32, size: Size) -> Outcome {
    with_file(handle, |file| match file.mode {
        Mode::In => file.read_to_col(to.into(), size),
        _ => file.write_to_col(to.into()).and_then(|()| Ok(file.channel.settle()?)),
    })
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_set_line(handle: Handle, to: u32) -> Outcome {
    with_file(handle, |file| match file.mode {
        Mode::In => file.read_to_line(to.into()),
        _ => file.write_to_line(to.into()).and_then(|()| Ok(file.channel.settle()?)),
    })
}

/// RM A.10.5(51)
fn count(value: u64) -> Result<u64> {
    let fits = i32::try_from(value).is_ok();
    if fits { Ok(value) } else { Err(Exception::Layout.with("the number exceeds Count'Last")) }
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_col(handle: Handle) -> Outcome {
    with_file(handle, |file| count(file.layout.col))
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_line(handle: Handle) -> Outcome {
    with_file(handle, |file| count(file.layout.line))
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_page(handle: Handle) -> Outcome {
    with_file(handle, |file| count(file.layout.page))
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_get(handle: Handle, size: Size) -> Outcome {
    reading(handle, |file| file.get(size))
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_look_ahead(handle: Handle, size: Size) -> Outcome {
    reading(handle, |file| Ok(file.look_ahead(size)?.map(|(code, _)| code)))
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_get_immediate(handle: Handle, size: Size) -> Outcome {
    reading(handle, |file| {
        let _keys = terminal::Unbuffered::new(&file.channel);
        file.get_immediate(size)
    })
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_get_available(handle: Handle, size: Size) -> Outcome {
    reading(handle, |file| {
        let _keys = terminal::Unbuffered::new(&file.channel);
        terminal::is_ready(&file.channel).then(|| file.get_immediate(size)).transpose()
    })
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_get_line(handle: Handle, limit: u32, size: Size) -> Outcome {
    reading(handle, |file| reply::build(|line| file.get_line(line, limit as usize, size)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_text_put(
    handle: Handle,
    item: *const u8,
    length: u32,
    size: Size,
    lines: u32,
) -> Outcome {
    // SAFETY: Ada passes a string.
    let item = unsafe { Text::new(item, length, size) };
    writing(handle, |file| file.put(item).and_then(|()| file.new_line(lines.into())))
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_scan_file(handle: Handle, syntax: u32, width: u32, size: Size) -> Outcome {
    let syntax = Syntax::ALL[syntax as usize];
    reading(handle, |file| {
        reply::build(|item| scan::from_file(file, syntax, width as _, size, item))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_text_scan_string(
    from: *const u8,
    length: u32,
    size: Size,
    syntax: u32,
) -> Outcome {
    // SAFETY: Ada passes a string.
    let from = unsafe { Text::new(from, length, size) };
    reply::build(|item| scan::from_string(from, Syntax::ALL[syntax as usize], item)).outcome()
}

fn fields(fore: u32, aft: u32, exp: u32) -> Fields {
    Fields { fore: fore as usize, aft: aft as usize, exp: exp as usize }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_format_integer(image: *const u8, length: u32, width: u32, base: u32) {
    // SAFETY: Ada passes a string.
    let image = String::from_utf8_lossy(unsafe { reply::bytes(image, length as usize) });
    reply::set_bytes(format::integer(&image, width as usize, base).as_bytes());
}

#[unsafe(no_mangle)]
extern "C" fn adac_format_float(item: f64, fore: u32, aft: u32, exp: u32) {
    reply::set_bytes(format::float(item, fields(fore, aft, exp)).as_bytes());
}

#[unsafe(no_mangle)]
extern "C" fn adac_format_extended(item: u128, fore: u32, aft: u32, exp: u32) {
    reply::set_bytes(format::extended(item, fields(fore, aft, exp)).as_bytes());
}

#[unsafe(no_mangle)]
extern "C" fn adac_format_fixed(count: i64, small: f64, fore: u32, aft: u32, exp: u32) {
    reply::set_bytes(format::fixed(count, small, fields(fore, aft, exp)).as_bytes());
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_format_decimal(
    image: *const u8,
    length: u32,
    fore: u32,
    aft: u32,
    exp: u32,
) {
    // SAFETY: Ada passes a string.
    let image = String::from_utf8_lossy(unsafe { reply::bytes(image, length as usize) });
    reply::set_bytes(format::decimal(&image, fields(fore, aft, exp)).as_bytes());
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_format_enumeration(
    image: *const u8,
    length: u32,
    size: Size,
    width: u32,
    upper_case: u32,
) {
    // SAFETY: Ada passes a string.
    let image = unsafe { Text::new(image, length, size) };
    reply::build(|item| {
        item.extend(image.codes());
        format::enumeration(item, width as usize, upper_case == 0);
    });
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_put_reply(handle: Handle, size: Size) -> Outcome {
    writing(handle, |file| reply::with(|item| file.put_item(item, size)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_text_store_reply(to: *mut u8, length: u32, size: Size) -> Outcome {
    let padded = reply::with(|item| {
        let padding = (length as usize).checked_sub(item.len());
        let padding = padding
            .ok_or_else(|| Exception::Layout.with("the string is too short for the item"))?;
        item.splice(..0, std::iter::repeat_n(' '.into(), padding));
        Ok(())
    });
    if padded.is_ok() {
        // SAFETY: Ada passes a string, and the reply now has its length.
        unsafe { reply::adac_reply_copy(to, size) };
    }
    padded.outcome()
}
