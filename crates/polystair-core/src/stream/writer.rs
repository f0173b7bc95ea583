//! Writing a stream.

use std::{fmt, io};

use super::{Account, Content, MAGIC, PACKET_LEN, VERSION, checksum, io_error};
use crate::{Result, memory};

type Sink<'a> = &'a mut dyn FnMut(&[u8]) -> Result<()>;

/// Takes the body of a stream.
pub struct Writer<'a> {
    sink: Sink<'a>,
    checksum: u32,
    /// The part of the body that is not sent yet. It is shorter than a full packet.
    packet: Vec<u8>,
    account: Account,
}

/// The stream whose body `write` gives.
pub fn to_bytes(content: Content, write: impl FnOnce(&mut Writer<'_>) -> Result<()>) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut append =
        |piece: &[u8]| memory::reserve_more(&mut bytes, piece.len()).map(|()| bytes.extend_from_slice(piece));
    Writer::frame(&mut append, content, write).map(|()| bytes)
}

impl<'a> Writer<'a> {
    /// Sends the stream whose body `write` gives, and flushes the destination.
    pub fn save(
        destination: &mut dyn io::Write,
        content: Content,
        write: impl FnOnce(&mut Writer<'_>) -> Result<()>,
    ) -> Result<()> {
        Writer::frame(&mut |piece| destination.write_all(piece).map_err(|error| io_error(&error)), content, write)?;
        destination.flush().map_err(|error| io_error(&error))
    }

    fn frame(sink: Sink<'a>, content: Content, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let mut writer = Self { sink, checksum: 0, packet: Vec::new(), account: Account::default() };
        let [m0, m1, m2, m3] = MAGIC;
        writer.send(&[m0, m1, m2, m3, VERSION, content as u8])?;
        write(&mut writer)?;
        writer.send_packet()
    }

    fn send(&mut self, bytes: &[u8]) -> Result<()> {
        self.checksum = checksum(self.checksum, bytes);
        (self.sink)(bytes)
    }

    fn send_packet(&mut self) -> Result<()> {
        let len = self.packet.len() as u32;
        self.send(&(len | !len << 16).to_le_bytes())?;
        self.checksum = checksum(self.checksum, &self.packet);
        (self.sink)(&self.packet)?;
        self.packet.clear();
        // A checksum that covered the earlier ones would not depend on their packets.
        (self.sink)(&self.checksum.to_le_bytes())
    }

    /// Bytes as they are.
    pub fn bytes(&mut self, mut bytes: &[u8]) -> Result<()> {
        self.account.bytes += bytes.len() as u64;
        while let Some((filling, rest)) = bytes.split_at_checked(PACKET_LEN - self.packet.len()) {
            self.append(filling);
            self.send_packet()?;
            bytes = rest;
        }
        self.append(bytes);
        Ok(())
    }

    fn append(&mut self, bytes: &[u8]) {
        let len = self.packet.len() + bytes.len();
        self.packet.reserve_exact(len.next_power_of_two().max(64) - self.packet.len());
        self.packet.extend_from_slice(bytes);
    }

    /// A number, in groups of seven bits.
    pub fn number(&mut self, mut number: usize) -> Result<()> {
        let (mut groups, mut last) = ([0; 10], 0);
        while number >= 0x80 {
            groups[last] = number as u8 | 0x80;
            (number, last) = (number >> 7, last + 1);
        }
        groups[last] = number as u8;
        self.bytes(&groups[..=last])
    }

    /// Bytes behind their number.
    pub fn string(&mut self, bytes: &[u8]) -> Result<()> {
        self.number(bytes.len())?;
        self.bytes(bytes)
    }

    /// Pads the body until it allows a reader to allocate so many more entries.
    pub fn pay_for(&mut self, entries: usize) -> Result<()> {
        let (zeros, due) = ([0; 256], self.account.charge(entries));
        (0..due).step_by(zeros.len()).try_for_each(|done| self.bytes(&zeros[..(due - done).min(256) as usize]))
    }
}

impl fmt::Debug for Writer<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Writer").field("account", &self.account).finish_non_exhaustive()
    }
}
