//! The audio frame: `{ sampleRate, channels, samples, timestampUs, offset, total, last }`, and any other keys.

use reflow_pack::{Fields, Inputs, Outputs, Result, Template};
use serde::{Deserialize, Serialize};

use super::encoding::Encoding;
use crate::keys::{self, MOST_EXACT};
use crate::memory;

pub const PORT_DESCRIPTION: &str = "An audio frame: `{ sampleRate, channels, samples, timestampUs }`.";
pub const MOST_CHANNELS: u32 = 64;
pub const MOST_SAMPLE_RATE: u32 = 3_072_000;

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Layout {
    pub sample_rate: u32,
    pub channels: u32,
}

impl Layout {
    /// How long so many samples of each channel last.
    pub fn microseconds(self, length: i64) -> i64 {
        (i128::from(length) * 1_000_000 / i128::from(self.sample_rate)) as i64
    }
}

pub struct Frame<'a> {
    pub layout: Layout,
    /// The channels take turns.
    pub samples: Vec<f32>,
    pub timestamp: Option<i64>,
    /// How many samples of each channel the sound has before this frame, and in all.
    pub offset: Option<i64>,
    pub total: Option<i64>,
    pub last: bool,
    pub others: Fields<'a>,
}

impl<'a> Frame<'a> {
    pub fn read(inputs: &Inputs<'a>) -> Result<Self> {
        let mut others = keys::frame_on(inputs, "in")?;
        let sample_rate = keys::positive_integer(&mut others, "sampleRate", MOST_SAMPLE_RATE)?;
        let channels = keys::positive_integer(&mut others, "channels", MOST_CHANNELS)?;
        let bytes = keys::bytes(&mut others, "samples")?;
        let step = channels as usize * size_of::<f32>();
        if bytes.len() % step != 0 {
            fail!("the frame's samples have {} bytes, which is not a multiple of {step}", bytes.len());
        }
        Ok(Self {
            layout: Layout { sample_rate, channels },
            samples: Encoding::Float32.decode(bytes)?,
            timestamp: keys::timestamp(&mut others)?,
            offset: keys::optional_integer(&mut others, "offset", 0..=MOST_EXACT)?,
            total: keys::optional_integer(&mut others, "total", 0..=MOST_EXACT)?,
            last: keys::flag(&mut others, "last")?,
            others,
        })
    }

    /// How many samples each channel has.
    pub fn length(&self) -> i64 {
        (self.samples.len() / self.layout.channels as usize) as i64
    }

    pub fn send(self, out: &mut Outputs) -> Result {
        let mut bytes = memory::with_capacity(self.samples.len() * size_of::<f32>())?;
        Encoding::Float32.encode(&self.samples, &mut bytes);
        let fields = self
            .others
            .with("sampleRate", self.layout.sample_rate)
            .with("channels", self.layout.channels)
            .with("timestampUs", self.timestamp)
            .with("offset", self.offset)
            .with("total", self.total)
            .with("last", self.last)
            .with("samples", bytes.as_slice());
        out.send("out", fields)
    }
}

/// How far an actor has come in a sound.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Place {
    pub layout: Layout,
    offset: i64,
}

impl Place {
    pub fn before(frame: &Frame) -> Self {
        Self { layout: frame.layout, offset: frame.offset.unwrap_or(0) }
    }

    pub fn pass(&mut self, frame: &Frame) {
        self.offset += frame.length();
    }

    /// Whether the frame goes on from here. One without an offset is taken to.
    pub fn leads_to(self, frame: &Frame) -> bool {
        frame.layout == self.layout && frame.offset.is_none_or(|offset| offset == self.offset)
    }
}

/// The template of an actor that turns each frame into another.
pub fn effect_template(id: &'static str, description: &'static str) -> Template {
    Template::new(id)
        .description(description)
        .described_inport("in", "object", PORT_DESCRIPTION)
        .described_outport("out", "object", "The frame with its new samples.")
}
