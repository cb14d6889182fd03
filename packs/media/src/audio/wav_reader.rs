//! Reads a WAV file as its bytes arrive. The crates for WAV pull from a reader, which a tick cannot wait on.

use reflow_pack::Result;

use super::wav_header::{Format, UNKNOWN_LENGTH};

const FILE_HEADER_BYTES: usize = 12;
const CHUNK_HEADER_BYTES: usize = 8;
/// The longest format ends here. Anything after it is skipped.
const MOST_FORMAT_BYTES: u64 = 40;

/// The samples, of which there are `total` in each channel, if the file says.
#[derive(Clone, Copy)]
pub struct Sound {
    pub format: Format,
    pub total: Option<i64>,
}

#[derive(Clone, Copy, Default)]
enum Next {
    #[default]
    FileHeader,
    ChunkHeader,
    /// With the length of the chunk.
    Format(u64),
    Skipped(u64),
    /// The header says that the file ends here, as it also does if its recorder never came back to it.
    Nothing(Format),
    /// With the bytes that are left.
    Samples(u64),
}

#[derive(Default)]
pub struct WavReader {
    next: Next,
    /// The start of a header that is not complete yet.
    partial: Vec<u8>,
    format: Option<Format>,
    /// How much more the file has, by its first header.
    announced: u64,
    pub sound: Option<Sound>,
}

fn split_off<'a>(bytes: &mut &'a [u8], most: u64) -> &'a [u8] {
    let (head, rest) = bytes.split_at(most.min(bytes.len() as u64) as usize);
    *bytes = rest;
    head
}

impl WavReader {
    /// Takes the file's next bytes, and returns those of them that are samples.
    pub fn push<'a>(&mut self, mut bytes: &'a [u8]) -> Result<&'a [u8]> {
        loop {
            let wanted = match self.next {
                Next::Samples(left) => {
                    let samples = split_off(&mut bytes, left);
                    self.next = Next::Samples(left - samples.len() as u64);
                    return Ok(samples);
                }
                _ if bytes.is_empty() => return Ok(bytes),
                Next::Nothing(format) => {
                    self.next = self.enter_samples(format, None);
                    continue;
                }
                Next::Skipped(left) => {
                    let left = left - split_off(&mut bytes, left).len() as u64;
                    self.next = if left == 0 { Next::ChunkHeader } else { Next::Skipped(left) };
                    continue;
                }
                Next::FileHeader => FILE_HEADER_BYTES,
                Next::ChunkHeader => CHUNK_HEADER_BYTES,
                Next::Format(length) => length.min(MOST_FORMAT_BYTES) as usize,
            };
            self.partial.extend(split_off(&mut bytes, (wanted - self.partial.len()) as u64));
            if self.partial.len() == wanted {
                let header = std::mem::take(&mut self.partial);
                self.next = self.after(&header)?;
            }
        }
    }

    fn after(&mut self, header: &[u8]) -> Result<Next> {
        match (self.next, header.as_chunks::<4>().0) {
            (Next::FileHeader, [id, length, [b'W', b'A', b'V', b'E']]) => {
                if id != b"RIFF" {
                    fail!(
                        "the WAV is in the form {}, and only RIFF can be read; convert it",
                        id.escape_ascii()
                    );
                }
                let length = u32::from_le_bytes(*length);
                self.announced = if length == UNKNOWN_LENGTH { 0 } else { length.saturating_sub(4).into() };
                Ok(Next::ChunkHeader)
            }
            (Next::ChunkHeader, [id, length]) => self.enter_chunk(id, u32::from_le_bytes(*length)),
            (Next::Format(length), _) => {
                self.format = Some(Format::parse(header)?);
                Ok(Next::Skipped(length - header.len() as u64))
            }
            _ => fail!("the file is not a WAV: it does not begin with RIFF and WAVE"),
        }
    }

    fn enter_chunk(&mut self, id: &[u8; 4], length: u32) -> Result<Next> {
        let padded = u64::from(length).next_multiple_of(2);
        self.announced = self.announced.saturating_sub(CHUNK_HEADER_BYTES as u64 + padded);
        match (id, self.format) {
            (b"fmt ", _) => Ok(Next::Format(padded)),
            (b"data", None) => fail!("the WAV has no format before its samples"),
            (b"data", Some(format)) if length == 0 && self.announced == 0 => Ok(Next::Nothing(format)),
            (b"data", Some(format)) => Ok(self.enter_samples(format, format.total_in(length))),
            _ => Ok(Next::Skipped(padded)),
        }
    }

    fn enter_samples(&mut self, format: Format, total: Option<u32>) -> Next {
        self.sound = Some(Sound { format, total: total.map(i64::from) });
        Next::Samples(total.map_or(u64::MAX, |total| u64::from(total) * format.block_bytes() as u64))
    }

    /// Checks that the file could end here.
    pub fn finish(&self) -> Result<Sound> {
        match (self.next, self.sound) {
            (Next::Samples(left @ 1..), Some(Sound { total: Some(_), .. })) => {
                fail!("the WAV is cut short: {left} bytes of its samples are missing")
            }
            (_, Some(sound)) => Ok(sound),
            (Next::Nothing(format), _) => Ok(Sound { format, total: Some(0) }),
            (Next::FileHeader, _) if self.partial.is_empty() => fail!("the file is empty"),
            _ => fail!("the WAV ends before its samples begin"),
        }
    }
}
