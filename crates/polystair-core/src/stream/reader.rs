//! Reading a stream.

use std::ops::RangeInclusive;
use std::{fmt, io};

use super::{Account, Content, MAGIC, PACKET_LEN, VERSION, checksum, io_error};
use crate::{Error, Result, memory};

/// Gives the body of a stream. It takes no byte from its source that lies past the end of the stream.
pub struct Reader<'a> {
    source: &'a mut dyn io::Read,
    /// The number of bytes taken from the source.
    offset: u64,
    checksum: u32,
    /// The latest packet, which is verified, and how much of it has been read.
    packet: Vec<u8>,
    done: usize,
    account: Account,
}

/// What `read` makes of the body of a stream that fills `bytes`.
pub fn from_bytes<T>(bytes: &[u8], content: Content, read: impl FnOnce(&mut Reader<'_>) -> Result<T>) -> Result<T> {
    let mut rest = bytes;
    let value = Reader::load(&mut rest, content, read)?;
    match rest {
        [] => Ok(value),
        _ => Err(Error::Damaged { offset: (bytes.len() - rest.len() + 1) as u64, cause: "more bytes follow the end" }),
    }
}

impl<'a> Reader<'a> {
    /// What `read` makes of the body of the next stream in a source. It has to use up the body.
    pub fn load<T>(
        source: &'a mut dyn io::Read,
        content: Content,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let mut reader = Self::open(source, content)?;
        let value = read(&mut reader)?;
        let is_at_end = reader.available()?.is_empty();
        reader.require(is_at_end, "the body goes on after its content").map(|()| value)
    }

    fn open(source: &'a mut dyn io::Read, content: Content) -> Result<Self> {
        let account = Account::default();
        let mut reader = Self { source, offset: 0, checksum: 0, packet: Vec::new(), done: 0, account };
        let wrong_content = |found| Error::WrongContent { expected: content.name(), found };
        let mut header = [0; MAGIC.len() + 2];
        let received = reader.receive(&mut header);
        if !MAGIC.starts_with(&header[..MAGIC.len().min(reader.offset as usize)]) {
            return Err(wrong_content("something that polystair has not saved"));
        }
        received?;
        let [.., version, found] = header;
        if version > VERSION {
            return Err(Error::LaterVersion { found: version.into(), latest: VERSION.into() });
        }
        reader.require(version > 0, "there is no version 0")?;
        reader.checksum = checksum(reader.checksum, &header);
        reader.receive_packet()?;
        match Content::ALL.into_iter().find(|&known| known as u8 == found) {
            Some(found) if found == content => Ok(reader),
            found => Err(wrong_content(found.map_or("a type of a later release", Content::name))),
        }
    }

    fn receive(&mut self, mut room: &mut [u8]) -> Result<()> {
        while !room.is_empty() {
            match self.source.read(room) {
                Ok(0) => return Err(Error::CutShort { len: self.offset }),
                Ok(len) => {
                    self.offset += len as u64;
                    room = &mut room[len..];
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(io_error(&error)),
            }
        }
        Ok(())
    }

    fn receive_packet(&mut self) -> Result<()> {
        let mut word = [0; 4];
        self.receive(&mut word)?;
        let (len, complement) = (u16::from_le_bytes([word[0], word[1]]), u16::from_le_bytes([word[2], word[3]]));
        self.require(len == !complement && usize::from(len) <= PACKET_LEN, "the length of a packet is wrong")?;
        let mut packet = std::mem::take(&mut self.packet);
        packet.resize(len.into(), 0);
        self.receive(&mut packet)?;
        self.checksum = checksum(self.checksum, &word);
        self.checksum = checksum(self.checksum, &packet);
        (self.packet, self.done) = (packet, 0);
        self.receive(&mut word)?;
        self.require(u32::from_le_bytes(word) == self.checksum, "the checksum does not match")
    }

    /// The next bytes of the body, of which there are none only at its end.
    #[inline]
    fn available(&mut self) -> Result<&[u8]> {
        if self.done == PACKET_LEN {
            self.receive_packet()?;
        }
        Ok(&self.packet[self.done..])
    }

    /// From 1 to `most` bytes.
    #[inline]
    fn take(&mut self, most: usize) -> Result<&[u8]> {
        let len = self.available()?.len().min(most);
        self.require(len > 0, "the body ends within its content")?;
        self.done += len;
        self.account.bytes += len as u64;
        Ok(&self.packet[self.done - len..self.done])
    }

    /// The error for a broken rule of the format, at the place that has been reached.
    pub fn damaged(&self, cause: &'static str) -> Error {
        Error::Damaged { offset: self.offset, cause }
    }

    /// Refuses the stream unless it keeps a rule.
    #[inline]
    pub fn require(&self, holds: bool, cause: &'static str) -> Result<()> {
        if holds { Ok(()) } else { Err(self.damaged(cause)) }
    }

    /// Fills `room` with bytes as they are.
    pub fn bytes(&mut self, mut room: &mut [u8]) -> Result<()> {
        while !room.is_empty() {
            let piece = self.take(room.len())?;
            room[..piece.len()].copy_from_slice(piece);
            room = &mut room[piece.len()..];
        }
        Ok(())
    }

    /// Any number that fits.
    pub fn number(&mut self) -> Result<usize> {
        let mut number = 0;
        for shift in (0..usize::BITS).step_by(7) {
            let group = usize::from(self.take(1)?[0]);
            if group & 0x7f > usize::MAX >> shift {
                break;
            }
            number |= (group & 0x7f) << shift;
            if group < 0x80 {
                return Ok(number);
            }
        }
        Err(self.damaged("a number is too large"))
    }

    /// A number within a range. `cause` says what it means to lie outside.
    pub fn number_in(&mut self, range: RangeInclusive<usize>, cause: &'static str) -> Result<usize> {
        let number = self.number()?;
        self.require(range.contains(&number), cause).map(|()| number)
    }

    /// Bytes behind their number. The vector grows as they arrive.
    pub fn string(&mut self) -> Result<Vec<u8>> {
        let (len, mut string) = (self.number()?, Vec::new());
        while string.len() < len {
            let piece = self.take(len - string.len())?;
            memory::extend(&mut string, piece.iter().copied())?;
        }
        Ok(string)
    }

    /// Skips the padding for so many more entries, which the caller may then allocate.
    pub fn pay_for(&mut self, entries: usize) -> Result<()> {
        let mut due = self.account.charge(entries);
        while due > 0 {
            let is_padded = !self.available()?.is_empty() && {
                let padding = self.take(due.min(PACKET_LEN as u64) as usize)?;
                due -= padding.len() as u64;
                padding.iter().all(|&byte| byte == 0)
            };
            self.require(is_padded, "they are too few for the size that they claim")?;
        }
        Ok(())
    }

    /// Verifies the rest of the body, and drops it.
    pub fn skip_rest(&mut self) -> Result<()> {
        while !self.available()?.is_empty() {
            self.take(PACKET_LEN)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Reader").field("offset", &self.offset).finish_non_exhaustive()
    }
}
