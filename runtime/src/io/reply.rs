//! Text on its way between Ada and the run-time system.
//!
//! Ada cannot take a string of unknown length from a C function. So such a result stays here, and
//! Ada asks for its length, makes room, and has it copied.

use std::cell::RefCell;
use std::slice;

thread_local! {
    static REPLY: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
}

/// The size of a character: `Character`, `Wide_Character` or `Wide_Wide_Character`.
#[derive(Clone, Copy, PartialEq)]
#[repr(u32)]
pub enum Size {
    Narrow = 8,
    Wide = 16,
    WideWide = 32,
}

impl Size {
    pub const ALL: [Size; 3] = [Size::Narrow, Size::Wide, Size::WideWide];

    pub fn bytes(self) -> usize {
        self as usize / 8
    }
}

/// An Ada string of any character size.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub bytes: &'a [u8],
    pub size: Size,
}

impl<'a> Text<'a> {
    /// # Safety
    /// `address` must be that of `length` characters of that size.
    pub unsafe fn new(address: *const u8, length: u32, size: Size) -> Text<'a> {
        // SAFETY: the caller's promise.
        Text { bytes: unsafe { bytes(address, length as usize * size.bytes()) }, size }
    }

    pub fn codes(self) -> impl Iterator<Item = u32> + 'a {
        let code = |bytes: &[u8]| bytes.iter().rev().fold(0, |code, &b| code << 8 | u32::from(b));
        self.bytes.chunks_exact(self.size.bytes()).map(code)
    }
}

/// # Safety
/// `address` must be that of `length` readable bytes. An empty Ada array may have any address.
pub unsafe fn bytes<'a>(address: *const u8, length: usize) -> &'a [u8] {
    // SAFETY: the caller's promise.
    if length == 0 { &[] } else { unsafe { slice::from_raw_parts(address, length) } }
}

/// # Safety
/// As for [`bytes`], and they must be writable.
pub unsafe fn bytes_mut<'a>(address: *mut u8, length: usize) -> &'a mut [u8] {
    if length == 0 {
        return &mut [];
    }
    // SAFETY: the caller's promise.
    let bytes = unsafe { slice::from_raw_parts_mut(address, length) };
    crate::shadow::define(bytes);
    bytes
}

pub fn with<T>(action: impl FnOnce(&mut Vec<u32>) -> T) -> T {
    REPLY.with_borrow_mut(action)
}

/// Empties the reply and lets `fill` write the new one.
pub fn build<T>(fill: impl FnOnce(&mut Vec<u32>) -> T) -> T {
    with(|reply| {
        reply.clear();
        fill(reply)
    })
}

pub fn set_bytes(text: &[u8]) {
    build(|reply| reply.extend(text.iter().map(|&byte| u32::from(byte))));
}

#[unsafe(no_mangle)]
extern "C" fn adac_reply_length() -> u32 {
    with(|reply| reply.len() as u32)
}

/// # Safety
/// `target` must have room for the reply, in characters of that size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adac_reply_copy(target: *mut u8, size: Size) {
    with(|reply| {
        // SAFETY: the caller's promise.
        let target = unsafe { bytes_mut(target, reply.len() * size.bytes()) };
        if size == Size::Narrow {
            target.iter_mut().zip(reply).for_each(|(byte, code)| *byte = *code as u8);
        } else {
            for (character, code) in target.chunks_exact_mut(size.bytes()).zip(reply) {
                character.copy_from_slice(&code.to_le_bytes()[..size.bytes()]);
            }
        }
    });
}
