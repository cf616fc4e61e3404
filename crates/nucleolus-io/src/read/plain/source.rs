//! Cutting a stream or a slice into blocks of whole numbers.

use std::io::{self, Read};

/// Small enough that a block and its numbers stay in cache.
const BLOCK: usize = 1 << 16;

/// Text that can be taken block by block.
pub(in crate::read) trait Source: Send {
    /// The next block, which may lie in `buffer`, and whether it is the last. It ends in
    /// `separator` unless there is none in it.
    fn block<'a>(&mut self, separator: u8, buffer: &'a mut Vec<u8>) -> io::Result<(&'a [u8], bool)>
    where
        Self: 'a;
}

impl Source for &[u8] {
    fn block<'a>(&mut self, separator: u8, buffer: &'a mut Vec<u8>) -> io::Result<(&'a [u8], bool)>
    where
        Self: 'a,
    {
        let Some(most) = self.get(..BLOCK) else {
            *buffer = [std::mem::take(self), &[separator]].concat();
            return Ok((buffer, true));
        };
        let block;
        (block, *self) =
            self.split_at(memchr::memrchr(separator, most).map_or(BLOCK, |end| end + 1));
        Ok((block, false))
    }
}

pub(in crate::read) struct Stream<R> {
    reader: R,
    /// The start of a number that the last block cut through.
    carried: Vec<u8>,
}

impl<R> Stream<R> {
    pub(in crate::read) fn new(reader: R) -> Self {
        Self { reader, carried: Vec::new() }
    }
}

impl<R: Read + Send> Source for Stream<R> {
    fn block<'a>(&mut self, separator: u8, buffer: &'a mut Vec<u8>) -> io::Result<(&'a [u8], bool)>
    where
        Self: 'a,
    {
        buffer.clear();
        buffer.reserve(self.carried.len() + BLOCK + 1);
        buffer.append(&mut self.carried);
        let is_last = self.reader.by_ref().take(BLOCK as u64).read_to_end(buffer)? < BLOCK;
        if is_last {
            buffer.push(separator);
        } else if let Some(end) = memchr::memrchr(separator, buffer) {
            self.carried.extend(buffer.drain(end + 1..));
        }
        Ok((buffer, is_last))
    }
}
