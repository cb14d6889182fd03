//! How a sample is stored. As a float, full scale is from -1 to 1.

use reflow_pack::Result;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::memory;

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Encoding {
    Pcm8,
    Pcm16,
    Pcm24,
    Pcm32,
    Float32,
    Float64,
}

const FULL_SCALE_32: f32 = -(i32::MIN as f32);

fn decode_each<const BYTES: usize>(bytes: &[u8], decode: impl Fn([u8; BYTES]) -> f32) -> Result<Vec<f32>> {
    let mut samples = memory::with_capacity(bytes.len() / BYTES)?;
    samples.extend(bytes.as_chunks().0.iter().map(|sample| decode(*sample)));
    Ok(samples)
}

impl Encoding {
    pub const ALL: [Self; 6] =
        [Self::Pcm8, Self::Pcm16, Self::Pcm24, Self::Pcm32, Self::Float32, Self::Float64];

    pub fn bytes(self) -> usize {
        match self {
            Self::Pcm8 => 1,
            Self::Pcm16 => 2,
            Self::Pcm24 => 3,
            Self::Pcm32 | Self::Float32 => 4,
            Self::Float64 => 8,
        }
    }

    pub fn is_float(self) -> bool {
        matches!(self, Self::Float32 | Self::Float64)
    }

    pub fn decode(self, bytes: &[u8]) -> Result<Vec<f32>> {
        let pcm = |bytes| i32::from_le_bytes(bytes) as f32 / FULL_SCALE_32;
        let samples = match self {
            Self::Pcm8 => decode_each(bytes, |[unsigned]| pcm([0, 0, 0, unsigned ^ 0x80])),
            Self::Pcm16 => decode_each(bytes, |[low, high]| pcm([0, 0, low, high])),
            Self::Pcm24 => decode_each(bytes, |[low, middle, high]| pcm([0, low, middle, high])),
            Self::Pcm32 => decode_each(bytes, pcm),
            Self::Float32 => decode_each(bytes, f32::from_le_bytes),
            Self::Float64 => decode_each(bytes, |sample| f64::from_le_bytes(sample) as f32),
        }?;
        // One of these would stay in a filter's state, and spoil all that follows.
        if !samples.iter().all(|sample| sample.is_finite()) {
            fail!("a sample is infinite or not a number");
        }
        Ok(samples)
    }

    /// PCM is rounded to the nearest step, and clipped.
    pub fn encode(self, samples: &[f32], bytes: &mut Vec<u8>) {
        let scale = (1u64 << (self.bytes() * 8 - 1)) as f64;
        let pcm = |sample: &f32| (f64::from(*sample) * scale).round().clamp(-scale, scale - 1.0) as i32;
        let samples = samples.iter();
        match self {
            Self::Pcm8 => bytes.extend(samples.map(|sample| (pcm(sample) + 0x80) as u8)),
            Self::Pcm16 | Self::Pcm24 | Self::Pcm32 => {
                bytes.extend(
                    samples.flat_map(|sample| pcm(sample).to_le_bytes().into_iter().take(self.bytes())),
                );
            }
            Self::Float32 => bytes.extend(samples.flat_map(|sample| sample.to_le_bytes())),
            Self::Float64 => bytes.extend(samples.flat_map(|sample| f64::from(*sample).to_le_bytes())),
        }
    }
}
