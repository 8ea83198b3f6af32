//! Reading keys as they are pressed, for `Get_Immediate` (RM A.10.7(23)).

use std::ffi::{c_int, c_short, c_ulong};
use std::os::fd::{AsRawFd, RawFd};

use super::channel::Channel;

/// C's `struct termios` on Linux.
#[derive(Clone, Default)]
#[repr(C)]
struct Settings {
    modes: [u32; 3],
    local_modes: u32,
    discipline: u8,
    controls: [u8; 32],
    speeds: [u32; 2],
}

const ICANON: u32 = 2;
const ECHO: u32 = 8;
const VTIME: usize = 5;
const VMIN: usize = 6;
const TCSANOW: c_int = 0;
const POLLIN: c_short = 1;

/// C's `struct pollfd`.
#[repr(C)]
struct Interest {
    descriptor: c_int,
    wanted: c_short,
    happened: c_short,
}

unsafe extern "C" {
    safe fn tcgetattr(descriptor: c_int, settings: &mut Settings) -> c_int;
    safe fn tcsetattr(descriptor: c_int, when: c_int, settings: &Settings) -> c_int;
    fn poll(interests: *mut Interest, count: c_ulong, timeout: c_int) -> c_int;
}

/// While it lives, a terminal neither echoes nor waits for a whole line.
pub struct Unbuffered(RawFd, Settings);

impl Unbuffered {
    pub fn new(channel: &Channel) -> Option<Unbuffered> {
        let (descriptor, mut saved) = (channel.file.as_raw_fd(), Settings::default());
        (channel.terminal && tcgetattr(descriptor, &mut saved) == 0).then(|| {
            let mut raw = saved.clone();
            raw.local_modes &= !(ICANON | ECHO);
            (raw.controls[VMIN], raw.controls[VTIME]) = (1, 0);
            tcsetattr(descriptor, TCSANOW, &raw);
            Unbuffered(descriptor, saved)
        })
    }
}

impl Drop for Unbuffered {
    fn drop(&mut self) {
        tcsetattr(self.0, TCSANOW, &self.1);
    }
}

/// Whether a read would return at once.
pub fn is_ready(channel: &Channel) -> bool {
    let mut interest =
        Interest { descriptor: channel.file.as_raw_fd(), wanted: POLLIN, happened: 0 };
    // SAFETY: there is one structure, as the count says.
    !channel.buffered().is_empty() || unsafe { poll(&raw mut interest, 1, 0) } > 0
}
