use reflow_pack::{Actor, Config, Fields, Inputs, Outputs, Result, Template, Value};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::audio::frame::{self, Frame};
use crate::audio::wav_reader::{Sound, WavReader};
use crate::file::{self, Part};
use crate::keys;

/// A tick's frames leave together. As floats, these take 64 MiB.
const MOST_SAMPLES_PER_TICK: usize = 1 << 24;

#[derive(Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct Settings {
    /// How many samples of each channel a frame has. The last may have fewer.
    #[schemars(range(min = 64, max = 1 << 18))]
    frame_size: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self { frame_size: 4096 }
    }
}

/// One file on its way into frames.
#[derive(Default)]
struct Reading<'a> {
    reader: WavReader,
    /// Up to a frame's worth. It waits for more, or for the end, which makes it the last.
    waiting: Vec<u8>,
    offset: i64,
    /// The time of the first sample.
    start: i64,
    others: Fields<'a>,
}

impl Reading<'_> {
    fn send_metadata(&self, Sound { format, total }: Sound, out: &mut Outputs) -> Result {
        let encoding = Value::serialize(&format.encoding)?;
        let metadata = (self.others.clone())
            .with("sampleRate", format.layout.sample_rate)
            .with("channels", format.layout.channels)
            .with("encoding", encoding.as_string())
            .with("total", total)
            .with("durationUs", total.map(|total| format.layout.microseconds(total)));
        out.send("metadata", metadata)
    }

    fn send_waiting(&mut self, Sound { format, total }: Sound, last: bool, out: &mut Outputs) -> Result {
        let whole_blocks = self.waiting.len() - self.waiting.len() % format.block_bytes();
        let frame = Frame {
            layout: format.layout,
            samples: format.encoding.decode(&self.waiting[..whole_blocks])?,
            timestamp: Some(self.start + format.layout.microseconds(self.offset)),
            offset: Some(self.offset),
            total,
            last,
            others: self.others.clone(),
        };
        self.waiting.clear();
        self.offset += frame.length();
        frame.send(out)
    }

    fn push(&mut self, bytes: &[u8], frame_size: usize, out: &mut Outputs) -> Result {
        let was_in_header = self.reader.sound.is_none();
        let mut samples = self.reader.push(bytes)?;
        let Some(sound) = self.reader.sound else { return Ok(()) };
        if samples.len() / sound.format.encoding.bytes() > MOST_SAMPLES_PER_TICK {
            fail!(
                "the WAV has over {MOST_SAMPLES_PER_TICK} samples in one piece; send it as a stream of smaller chunks"
            );
        }
        if was_in_header {
            self.send_metadata(sound, out)?;
        }
        let frame_bytes = frame_size * sound.format.block_bytes();
        while !samples.is_empty() {
            if self.waiting.len() == frame_bytes {
                self.send_waiting(sound, false, out)?;
            }
            let (head, rest) = samples.split_at(samples.len().min(frame_bytes - self.waiting.len()));
            self.waiting.extend_from_slice(head);
            samples = rest;
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut Outputs) -> Result {
        let sound = self.reader.finish()?;
        if self.reader.sound.is_none() {
            self.send_metadata(sound, out)?;
        }
        self.send_waiting(sound, true, out)
    }
}

pub struct Input {
    frame_size: usize,
    stream: Reading<'static>,
}

impl Actor for Input {
    fn template() -> Template {
        Template::new("tpl_audio_input")
            .description("Decodes a WAV into frames. A stream takes little memory, whatever its length.")
            .described_inport("in", "any", file::PORT_DESCRIPTION)
            .described_outport("out", "object", frame::PORT_DESCRIPTION)
            .described_outport(
                "metadata",
                "object",
                "`{ sampleRate, channels, encoding, total, durationUs }`, before each file's frames.",
            )
            .config::<Settings>()
    }

    fn create(config: &Config) -> Result<Self> {
        Ok(Self { frame_size: config.parse::<Settings>()?.frame_size, stream: Reading::default() })
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        match Part::read(inputs)? {
            Part::Whole(file) => {
                let mut others = file.others.unwrap_or_default();
                let start = keys::timestamp(&mut others)?.unwrap_or(0);
                let mut reading = Reading { start, others, ..Reading::default() };
                let outcome =
                    reading.push(&file.content, self.frame_size, out).and_then(|()| reading.finish(out));
                outcome.map_err(|error| keys::blame(&reading.others, error))
            }
            Part::Data(bytes) => self.stream.push(bytes, self.frame_size, out),
            Part::End => std::mem::take(&mut self.stream).finish(out),
            Part::Begin | Part::Broken => {
                self.stream = Reading::default();
                Ok(())
            }
        }
    }
}
