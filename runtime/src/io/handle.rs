//! What an Ada `File_Type` holds, the default files, and the operations common to all files.
//!
//! Control blocks are reused but never freed, so that no Ada program can make a handle dangle.

use std::os::unix::ffi::OsStrExt;
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::{fs, ptr};

use super::Outcome;
use super::error::{Answer, Error, Exception, Result};
use super::file::{File, Kind, Mode, Origin};
use super::reply::{self, Size};

#[repr(C)]
pub struct Block {
    /// The block's own address, which makes a handle serve as a `File_Access` too.
    itself: AtomicPtr<Block>,
    /// Set once it has been a default file: copies of its handle may then outlive `Close`.
    shared: AtomicBool,
    file: Mutex<Option<File>>,
}

pub type Handle = Option<&'static Block>;

const OUTPUT: usize = 1;
const ERRORS: usize = 2;

static STANDARD: [Block; 3] = [const { Block::new() }; 3];

/// The default input, output and error files of each text package. Null is the standard file.
static CURRENT: [[AtomicPtr<Block>; 3]; 3] =
    [const { [const { AtomicPtr::new(ptr::null_mut()) }; 3] }; 3];

struct Pool {
    all: Vec<&'static Block>,
    free: Vec<&'static Block>,
}

static POOL: Mutex<Pool> = Mutex::new(Pool { all: Vec::new(), free: Vec::new() });

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Block {
    const fn new() -> Block {
        let itself = AtomicPtr::new(ptr::null_mut());
        Block { itself, shared: AtomicBool::new(false), file: Mutex::new(None) }
    }

    fn address(&self) -> *mut Block {
        ptr::from_ref(self).cast_mut()
    }

    fn attach(&'static self, file: File) {
        self.itself.store(self.address(), Ordering::Relaxed);
        *lock(&self.file) = Some(file);
    }

    fn allocate() -> &'static Block {
        let mut pool = lock(&POOL);
        pool.free.pop().unwrap_or_else(|| {
            let block = Box::leak(Box::new(Block::new()));
            pool.all.push(block);
            block
        })
    }

    fn is_current(&self) -> bool {
        CURRENT.iter().flatten().any(|file| file.load(Ordering::Acquire) == self.address())
    }

    /// Visits the file unless it is closed or an operation on it is under way.
    fn if_idle(&self, action: impl FnOnce(&mut File)) {
        if let Ok(Some(file)) = self.file.try_lock().as_deref_mut() {
            action(file);
        }
    }
}

fn not_open() -> Error {
    Exception::Status.with("the file is not open")
}

/// Runs one operation on an open file. Those of different tasks do not interleave.
pub fn with_file<T: Answer>(
    handle: Handle,
    action: impl FnOnce(&mut File) -> Result<T>,
) -> Outcome {
    let mut file = handle.map(|block| lock(&block.file));
    file.as_mut().and_then(|file| file.as_mut()).ok_or_else(not_open).and_then(action).outcome()
}

/// Brings the external files up to date, so that they can be seen by name.
pub fn flush_files() {
    for block in &lock(&POOL).all {
        block.if_idle(|file| file.channel.flush_quietly());
    }
}

/// Before the program waits, or another looks at what it has written.
#[unsafe(export_name = "adac_flush_output")]
pub extern "C" fn flush_output() {
    super::stdout::flush();
    flush_files();
}

/// Writes what it can as the program crashes, perhaps in the middle of an operation.
pub fn salvage() {
    if let Ok(pool) = POOL.try_lock() {
        pool.all.iter().for_each(|block| block.if_idle(|file| file.channel.flush_quietly()));
    }
    super::stdout::flush();
}

/// Completes every open file, at the end of the program. Lost output makes it a failure.
pub fn flush_all() {
    let pool = lock(&POOL);
    for block in pool.all.iter().copied().chain(&STANDARD[OUTPUT..=ERRORS]) {
        block.if_idle(|file| {
            if file.origin == Origin::Temporary {
                fs::remove_file(&file.path).ok();
            } else if let Err(error) = file.complete() {
                let report = format!("cannot write {}: {}\n", file.path.display(), error.message);
                std::io::Write::write_all(&mut std::io::stderr(), report.as_bytes()).ok();
                crate::process::adac_set_exit_status(1);
            }
        });
    }
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_standard(role: u32) -> &'static Block {
    static ATTACHED: [Once; 3] = [const { Once::new() }; 3];
    let role = role as usize;
    ATTACHED[role].call_once(|| STANDARD[role].attach(File::standard(role)));
    &STANDARD[role]
}

fn current(role: u32, size: Size) -> &'static AtomicPtr<Block> {
    &CURRENT[Size::ALL.iter().position(|&each| each == size).unwrap_or(0)][role as usize]
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_current(role: u32, size: Size) -> &'static Block {
    // SAFETY: the pointer is null or that of a block, and blocks are never freed.
    let chosen = unsafe { current(role, size).load(Ordering::Acquire).as_ref() };
    chosen.unwrap_or_else(|| adac_text_standard(role))
}

#[unsafe(no_mangle)]
extern "C" fn adac_text_set_current(handle: Handle, role: u32, size: Size) -> Outcome {
    with_file(handle, |file| {
        if role == 0 { file.readable() } else { file.writable() }?;
        let block = handle.ok_or_else(not_open)?;
        block.shared.store(true, Ordering::Relaxed);
        current(role, size).store(block.address(), Ordering::Release);
        Ok(())
    })
}

/// # Safety
/// The name and the form must be strings of the given lengths.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_file_open(
    handle: &mut Handle,
    fresh: u32,
    kind: u32,
    mode: u32,
    name: *const u8,
    name_length: u32,
    form: *const u8,
    form_length: u32,
) -> Outcome {
    if handle.is_some_and(|block| lock(&block.file).is_some()) {
        return Err::<(), _>(Exception::Status.with("the file is already open")).outcome();
    }
    // SAFETY: the caller's promise.
    let (name, form) =
        unsafe { (reply::bytes(name, name_length as _), reply::bytes(form, form_length as _)) };
    let open = if fresh == 0 { File::open } else { File::create };
    open(Kind::ALL[kind as usize], Mode::ALL[mode as usize], name, form)
        .map(|file| handle.get_or_insert_with(Block::allocate).attach(file))
        .outcome()
}

/// Closes the file, even if `last` fails: Ada then keeps the handle, and so the block.
fn release(handle: Handle, last: impl FnOnce(&mut File) -> Result<()>) -> Result<()> {
    let block = handle.ok_or_else(not_open)?;
    let mut file = lock(&block.file).take().ok_or_else(not_open)?;
    last(&mut file)?;
    if file.origin != Origin::Standard && !block.shared.load(Ordering::Relaxed) {
        lock(&POOL).free.push(block);
    }
    Ok(())
}

fn remove(file: &mut File) -> Result<()> {
    fs::remove_file(&file.path)
        .map_err(|error| Exception::Use.with(Error::naming(&file.path, &error).message))
}

#[unsafe(no_mangle)]
extern "C" fn adac_file_close(handle: Handle) -> Outcome {
    release(handle, |file| match file.origin {
        Origin::Temporary => remove(file).or(Ok(())),
        _ => file.complete(),
    })
    .outcome()
}

#[unsafe(no_mangle)]
extern "C" fn adac_file_delete(handle: Handle) -> Outcome {
    release(handle, remove).outcome()
}

#[unsafe(no_mangle)]
extern "C" fn adac_file_reset(handle: Handle, mode: u32) -> Outcome {
    let mode = Mode::ALL[mode as usize];
    with_file(handle, |file| {
        // RM A.10.2(5)
        if (mode == Mode::In) != (file.mode == Mode::In) && handle.is_some_and(Block::is_current) {
            return Err(Exception::Mode.with("a default file keeps its mode"));
        }
        file.reset(mode)
    })
}

#[unsafe(no_mangle)]
extern "C" fn adac_file_mode(handle: Handle) -> Outcome {
    with_file(handle, |file| Ok(file.mode as u32))
}

#[unsafe(no_mangle)]
extern "C" fn adac_file_name(handle: Handle) -> Outcome {
    with_file(handle, |file| {
        reply::set_bytes(file.path.as_os_str().as_bytes());
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn adac_file_form(handle: Handle) -> Outcome {
    with_file(handle, |file| {
        reply::set_bytes(&file.form);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn adac_file_flush(handle: Handle) -> Outcome {
    with_file(handle, |file| Ok(file.writable()?.channel.flush()?))
}

/// # Safety
/// `target` must be the address of `size` writable bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_file_read(handle: Handle, target: *mut u8, size: usize) -> Outcome {
    // SAFETY: the caller's promise.
    let target = unsafe { reply::bytes_mut(target, size) };
    with_file(handle, |file| Ok(file.readable()?.channel.read(target)? as u64))
}

/// # Safety
/// `source` must be the address of `size` bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_file_write(handle: Handle, source: *const u8, size: usize) -> Outcome {
    // SAFETY: the caller's promise.
    let source = unsafe { reply::bytes(source, size) };
    with_file(handle, |file| file.writable()?.write(source))
}

#[unsafe(no_mangle)]
extern "C" fn adac_file_at_end(handle: Handle) -> Outcome {
    with_file(handle, |file| Ok(file.readable()?.channel.peek(0)?.is_none()))
}

#[unsafe(no_mangle)]
extern "C" fn adac_file_size(handle: Handle) -> Outcome {
    with_file(handle, |file| Ok(file.channel.size()?))
}

#[unsafe(no_mangle)]
extern "C" fn adac_file_position(handle: Handle) -> Outcome {
    with_file(handle, |file| Ok(file.channel.position()?))
}

#[unsafe(no_mangle)]
extern "C" fn adac_file_seek(handle: Handle, position: u64) -> Outcome {
    with_file(handle, |file| Ok(file.channel.seek(position)?))
}
