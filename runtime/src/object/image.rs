//! The text of the image of a composite value, while it is put together (RM 4.10).

use super::tag::Descriptor;
use std::cell::RefCell;
use std::slice;

thread_local! {
    /// Code points. An image starts at a mark, which is a length of this.
    static TEXT: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
}

fn put(bytes: &[u8]) {
    TEXT.with_borrow_mut(|text| text.extend(bytes.iter().map(|&byte| u32::from(byte))));
}

#[unsafe(no_mangle)]
extern "C" fn adac_image_mark() -> usize {
    TEXT.with_borrow(Vec::len)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_image_put(text: *const u8, length: usize) {
    // SAFETY: the caller passes a string of that length.
    put(unsafe { slice::from_raw_parts(text, length) });
}

/// How the text given to a Put_Image's buffer is encoded.
const UTF_8: u32 = 1;
const UTF_16: u32 = 2;
const UTF_32: u32 = 3;

/// Text from a Put_Image, of `length` code units. It is indented at the start of a line.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_image_append(units: *const u8, length: u32, encoding: u32, indent: u32) {
    let length = length as usize;
    // SAFETY: the caller passes a string of that length and encoding.
    let codes: Vec<u32> = unsafe {
        match encoding {
            UTF_8 => String::from_utf8_lossy(slice::from_raw_parts(units, length))
                .chars()
                .map(u32::from)
                .collect(),
            UTF_16 => String::from_utf16_lossy(slice::from_raw_parts(units.cast(), length))
                .chars()
                .map(u32::from)
                .collect(),
            UTF_32 => slice::from_raw_parts(units.cast(), length).to_vec(),
            _ => slice::from_raw_parts(units, length).iter().map(|&byte| byte.into()).collect(),
        }
    };
    TEXT.with_borrow_mut(|text| {
        let line_end = u32::from(b'\n');
        if text.last() == Some(&line_end) && codes.first().is_some_and(|&it| it != line_end) {
            text.resize(text.len() + indent as usize, b' '.into());
        }
        text.extend(codes);
    });
}

/// A character of a string, in which quotation marks are doubled.
#[unsafe(no_mangle)]
extern "C" fn adac_image_put_quoted(character: u32) {
    let count = if character == u32::from(b'"') { 2 } else { 1 };
    TEXT.with_borrow_mut(|text| text.resize(text.len() + count, character));
}

#[unsafe(no_mangle)]
extern "C" fn adac_image_put_access(address: usize) {
    match address {
        0 => put(b"NULL"),
        _ => put(format!("(ACCESS {address:X})").as_bytes()),
    }
}

#[unsafe(no_mangle)]
extern "C" fn adac_image_put_tag(tag: &Descriptor) {
    put(tag.name());
    put(b"'");
}

/// Moves the text since the mark into a string whose characters have `width` bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_image_take(mark: usize, string: *mut u8, width: usize) {
    let text = TEXT.with_borrow_mut(|text| text.split_off(mark));
    for (position, character) in text.into_iter().enumerate() {
        let fits = u64::from(character) >> (8 * width) == 0;
        let bytes = if fits { character } else { b'?'.into() }.to_le_bytes();
        // SAFETY: the caller passes room for the whole text.
        unsafe { string.add(position * width).copy_from(bytes.as_ptr(), width) };
    }
}
