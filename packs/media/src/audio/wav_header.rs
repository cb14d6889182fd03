//! What a WAV file says before its samples.

use reflow_pack::Result;

use super::encoding::Encoding;
use super::frame::{Layout, MOST_CHANNELS, MOST_SAMPLE_RATE};

/// What a writer that cannot go back puts in place of a length.
pub const UNKNOWN_LENGTH: u32 = u32::MAX;

/// Other writers have marks of their own: SoX this one, rounded down to whole blocks, and arecord 2 GiB.
const SOX_UNKNOWN_LENGTH: u32 = 0x7fff_f000;

const PCM: u16 = 1;
const FLOAT: u16 = 3;
const EXTENSIBLE: u16 = 0xfffe;

#[derive(Clone, Copy)]
pub struct Format {
    pub layout: Layout,
    pub encoding: Encoding,
}

impl Format {
    /// Reads the content of a `fmt ` chunk.
    pub fn parse(chunk: &[u8]) -> Result<Self> {
        let short = |at: usize| -> Result<u16> {
            let Some(&[low, high]) = chunk.get(at..at + 2) else {
                fail!("the WAV's format chunk is too short")
            };
            Ok(u16::from_le_bytes([low, high]))
        };
        let tag = if short(0)? == EXTENSIBLE { short(24)? } else { short(0)? };
        let channels = u32::from(short(2)?);
        let sample_rate = u32::from(short(4)?) | u32::from(short(6)?) << 16;
        let (block, bits) = (usize::from(short(12)?), usize::from(short(14)?));
        if tag != PCM && tag != FLOAT {
            fail!("the WAV is compressed, with format {tag}; convert it to PCM or float");
        }
        if !(1..=MOST_CHANNELS).contains(&channels) {
            fail!("the WAV has {channels} channels, and may have 1 to {MOST_CHANNELS}");
        }
        if !(1..=MOST_SAMPLE_RATE).contains(&sample_rate) {
            fail!("the WAV's sample rate is {sample_rate}, and may be 1 to {MOST_SAMPLE_RATE}");
        }
        let fits = |it: &Encoding| {
            it.is_float() == (tag == FLOAT)
                && it.bytes() == bits.div_ceil(8)
                && it.bytes() * channels as usize == block
        };
        let Some(encoding) = Encoding::ALL.into_iter().find(fits) else {
            let kind = if tag == FLOAT { "floats" } else { "integers" };
            fail!(
                "the WAV has {bits}-bit {kind} in blocks of {block} bytes, which cannot be read; convert it"
            );
        };
        Ok(Self { layout: Layout { sample_rate, channels }, encoding })
    }

    /// The bytes of one sample of every channel.
    pub fn block_bytes(self) -> usize {
        self.layout.channels as usize * self.encoding.bytes()
    }

    /// How many samples each channel has, by the length of the `data` chunk, unless that only stands in for one.
    pub fn total_in(self, length: u32) -> Option<u32> {
        let block = self.block_bytes() as u32;
        let marks = [UNKNOWN_LENGTH, 1 << 31, SOX_UNKNOWN_LENGTH, SOX_UNKNOWN_LENGTH / block * block];
        (!marks.contains(&length)).then_some(length / block)
    }

    /// The start of a file that has `total` samples in each channel.
    pub fn header(self, total: Option<i64>) -> Result<Vec<u8>> {
        let is_float = self.encoding.is_float();
        let block = self.block_bytes() as u32;
        let mut format = [
            &if is_float { FLOAT } else { PCM }.to_le_bytes()[..],
            &(self.layout.channels as u16).to_le_bytes(),
            &self.layout.sample_rate.to_le_bytes(),
            &(self.layout.sample_rate * block).to_le_bytes(),
            &(block as u16).to_le_bytes(),
            &(self.encoding.bytes() as u16 * 8).to_le_bytes(),
        ]
        .concat();
        // Any format but PCM must give the length of its extension, and a count of its samples.
        let mut fact = Vec::new();
        if is_float {
            format.extend([0, 0]);
            let count = total.map_or(UNKNOWN_LENGTH, |total| total as u32);
            fact = [*b"fact", 4u32.to_le_bytes(), count.to_le_bytes()].concat();
        }
        let body = [b"WAVEfmt ", &(format.len() as u32).to_le_bytes()[..], &format, &fact, b"data"].concat();
        let (file_length, data_length) = match total.map(|total| total as u64 * u64::from(block)) {
            None => (UNKNOWN_LENGTH, UNKNOWN_LENGTH),
            Some(data) => match u32::try_from(body.len() as u64 + 4 + data.next_multiple_of(2)) {
                Ok(file) => (file, data as u32),
                Err(_) => fail!("the sound takes {data} bytes, and a WAV holds at most 4 GiB"),
            },
        };
        Ok([b"RIFF", &file_length.to_le_bytes()[..], &body, &data_length.to_le_bytes()].concat())
    }
}
