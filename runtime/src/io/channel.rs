//! A buffered stream of bytes that can look ahead, and can both read and write.

use std::fs;
use std::io::{self, IsTerminal, Read, Seek, SeekFrom, Write};

use super::stdout;

const CAPACITY: usize = 32 * 1024;

/// The first read after a seek asks for this much, as a direct file may well seek again.
const FIRST_READ: usize = 512;

/// Where written bytes wait.
#[derive(Clone, Copy, PartialEq)]
pub enum Buffering {
    Own,
    /// In [`stdout`].
    StandardOutput,
    /// Nowhere, and standard output is flushed first, so that a shared log is in order.
    StandardError,
}

/// At most one of `input` and `output` holds anything.
pub struct Channel {
    pub file: fs::File,
    /// Whether reading ahead cannot block.
    pub regular: bool,
    pub terminal: bool,
    buffering: Buffering,
    input: Vec<u8>,
    /// How much of `input` has been taken.
    taken: usize,
    read_size: usize,
    output: Vec<u8>,
    /// The failure of a flush that no operation on this file asked for.
    failure: Option<io::Error>,
}

impl Channel {
    pub fn new(file: fs::File, buffering: Buffering) -> Channel {
        let regular = file.metadata().is_ok_and(|data| data.is_file());
        let terminal = !regular && file.is_terminal();
        Channel {
            file,
            regular,
            terminal,
            buffering,
            input: Vec::new(),
            taken: 0,
            read_size: CAPACITY,
            output: Vec::new(),
            failure: None,
        }
    }

    /// The bytes that have been read ahead.
    pub fn buffered(&self) -> &[u8] {
        &self.input[self.taken..]
    }

    /// The byte that is `offset` ahead, unless the file ends before it.
    #[inline]
    pub fn peek(&mut self, offset: usize) -> io::Result<Option<u8>> {
        while self.buffered().len() <= offset {
            if !self.fill()? {
                return Ok(None);
            }
        }
        Ok(Some(self.buffered()[offset]))
    }

    /// Takes bytes that have been peeked at.
    pub fn advance(&mut self, count: usize) {
        self.taken += count;
    }

    #[cold]
    fn fill(&mut self) -> io::Result<bool> {
        self.flush()?;
        // A prompt must show before its answer is awaited, and a file may be open twice (RM A.14).
        super::flush_output();
        self.input.drain(..self.taken);
        self.taken = 0;
        let kept = self.input.len();
        self.input.resize(kept + self.read_size, 0);
        self.read_size = CAPACITY.min(self.read_size * 4);
        let read = loop {
            match self.file.read(&mut self.input[kept..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result,
            }
        };
        self.input.truncate(kept + read.as_ref().map_or(0, |&count| count));
        Ok(read? > 0)
    }

    /// Fills `target` as far as the file goes.
    pub fn read(&mut self, target: &mut [u8]) -> io::Result<usize> {
        let mut done = 0;
        while done < target.len() && self.peek(0)?.is_some() {
            let count = self.buffered().len().min(target.len() - done);
            target[done..done + count].copy_from_slice(&self.buffered()[..count]);
            self.advance(count);
            done += count;
        }
        Ok(done)
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.buffering == Buffering::StandardOutput {
            return stdout::write(bytes);
        }
        if !self.buffered().is_empty() {
            let position = self.position()?;
            self.seek(position)?;
        }
        self.output.extend_from_slice(bytes);
        if self.output.len() >= CAPACITY { self.flush() } else { Ok(()) }
    }

    /// Ends an operation: what a person may be watching is not held back.
    pub fn settle(&mut self) -> io::Result<()> {
        match self.buffering {
            Buffering::StandardError => stdout::flush(),
            _ if self.terminal => {}
            Buffering::StandardOutput => {
                stdout::settle();
                return Ok(());
            }
            Buffering::Own => return Ok(()),
        }
        self.flush()
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.flush_quietly();
        self.failure.take().map_or(Ok(()), Err)
    }

    /// Keeps a failure for the next [`flush`](Self::flush) to report.
    pub fn flush_quietly(&mut self) {
        let failure = if self.buffering == Buffering::StandardOutput {
            stdout::flush();
            stdout::take_failure()
        } else {
            self.file.write_all(&self.output).err()
        };
        self.output.clear();
        self.failure = self.failure.take().or(failure);
    }

    pub fn position(&mut self) -> io::Result<u64> {
        let system = self.file.stream_position()?;
        Ok(system + self.output.len() as u64 - self.buffered().len() as u64)
    }

    pub fn seek(&mut self, position: u64) -> io::Result<()> {
        self.flush()?;
        self.file.seek(SeekFrom::Start(position))?;
        self.input.clear();
        self.taken = 0;
        self.read_size = FIRST_READ;
        Ok(())
    }

    pub fn size(&mut self) -> io::Result<u64> {
        self.flush()?;
        Ok(self.file.metadata()?.len())
    }
}
