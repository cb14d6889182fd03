//! Finds where words can be. It marks 64 bytes at a time and jumps between the edges of the marks, because
//! deciding at each byte whether a word ends there has the processor guess wrong twice a word.

use reflow_pack::Result;

const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = 0x80 * EACH_BYTE;

/// One bit for each of eight bytes: whether it is a digit, a lower-case letter, or not ASCII.
fn mark(bytes: [u8; 8]) -> u64 {
    let bytes = u64::from_le_bytes(bytes);
    let at_least = |byte: u8| (bytes & !HIGH_BITS) + (0x80 - u64::from(byte)) * EACH_BYTE;
    let within = |first: u8, last: u8| at_least(first) & !at_least(last + 1);
    let high_bits = (within(b'0', b'9') | within(b'a', b'z') | bytes) & HIGH_BITS;
    // The product gathers the eight bits in its top byte.
    (high_bits >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56
}

/// Calls `take` with each longest run of digits, lower-case letters and characters that are not ASCII.
#[inline]
pub fn for_each_run(text: &str, mut take: impl FnMut(&str) -> Result) -> Result {
    let mut start = None;
    for (block, bytes) in text.as_bytes().chunks(64).enumerate() {
        let mut padded = [0; 64];
        padded[..bytes.len()].copy_from_slice(bytes);
        let marks = padded.as_chunks().0.iter().rev().fold(0, |marks, eight| marks << 8 | mark(*eight));
        let mut edges = marks ^ (marks << 1 | u64::from(start.is_some()));
        while edges != 0 {
            let at = block * 64 + edges.trailing_zeros() as usize;
            edges &= edges - 1;
            match start.take() {
                Some(first) => take(&text[first..at])?,
                None => start = Some(at),
            }
        }
    }
    start.map_or(Ok(()), |first| take(&text[first..]))
}
