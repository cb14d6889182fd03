use reflow_pack::{Actor, Config, Inputs, Message, Outputs, Result, Template, Value};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::audio::encoding::Encoding;
use crate::audio::frame::{self, Frame, Place};
use crate::audio::wav_header::Format;
use crate::memory;

#[derive(Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
struct Settings {
    /// How each sample is stored. PCM clips what is beyond full scale.
    encoding: Encoding,
}

impl Default for Settings {
    fn default() -> Self {
        Self { encoding: Encoding::Pcm16 }
    }
}

/// The sound whose stream is open.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct Writing {
    place: Place,
    /// The header's, whatever the config has become since.
    encoding: Encoding,
    /// The length that the header gives, and how much has been sent.
    promised: Option<i64>,
    written: i64,
    /// Its frames have offsets, so it must end with one that is the last.
    is_numbered: bool,
    has_gap: bool,
}

impl Writing {
    /// Why the file would be wrong, if it ended here.
    fn flaw(self, after_last: bool) -> Option<String> {
        match self.promised {
            _ if self.has_gap => Some("frames of the sound are missing or out of order".into()),
            Some(promised) if promised != self.written => {
                Some(format!("the sound has {} samples, and its frames announced {promised}", self.written))
            }
            None if self.is_numbered && !after_last => Some("the sound ends before its last frame".into()),
            _ => None,
        }
    }

    /// A flaw fails the stream, so that no reader takes it for the whole sound.
    fn end(self, after_last: bool, out: &mut Outputs) -> Result {
        if let Some(flaw) = self.flaw(after_last) {
            return out.send("out", Message::StreamError(&flaw));
        }
        let block = Format { layout: self.place.layout, encoding: self.encoding }.block_bytes();
        if self.promised.is_some_and(|length| length * block as i64 % 2 == 1) {
            out.send("out", Message::StreamData(&[0]))?;
        }
        out.send("out", Message::StreamEnd)
    }
}

pub struct Encode {
    encoding: Encoding,
    writing: Option<Writing>,
}

impl Encode {
    fn begin(&self, frame: &Frame, out: &mut Outputs) -> Result<Writing> {
        let promised = frame.total.or(frame.last.then(|| frame.length()));
        let header = Format { layout: frame.layout, encoding: self.encoding }.header(promised)?;
        out.send("out", Message::StreamBegin("audio/wav"))?;
        out.send("out", Message::StreamData(&header))?;
        let (is_numbered, has_gap) = (frame.offset.is_some(), frame.offset > Some(0));
        Ok(Writing {
            place: Place::before(frame),
            encoding: self.encoding,
            promised,
            written: 0,
            is_numbered,
            has_gap,
        })
    }

    fn sound_of(&self, frame: &Frame, out: &mut Outputs) -> Result<Writing> {
        match self.writing {
            Some(writing) if writing.place.leads_to(frame) => Ok(writing),
            Some(writing) if frame.offset > Some(0) => Ok(Writing { has_gap: true, ..writing }),
            Some(writing) => writing.end(false, out).and_then(|()| self.begin(frame, out)),
            None => self.begin(frame, out),
        }
    }
}

impl Actor for Encode {
    fn template() -> Template {
        Template::new("tpl_audio_encode")
            .description("Encodes frames as WAV, with one stream for each sound.")
            .described_inport("in", "object", frame::PORT_DESCRIPTION)
            .described_outport(
                "out",
                "stream",
                "The file. It ends with the sound's last frame, or with the input.",
            )
            .config::<Settings>()
    }

    fn create(config: &Config) -> Result<Self> {
        Ok(Self { encoding: config.parse::<Settings>()?.encoding, writing: None })
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        let frame = Frame::read(inputs)?;
        let mut writing = self.sound_of(&frame, out)?;
        let mut bytes = memory::with_capacity(frame.samples.len() * writing.encoding.bytes())?;
        writing.encoding.encode(&frame.samples, &mut bytes);
        out.send("out", Message::StreamData(&bytes))?;
        writing.place.pass(&frame);
        writing.written += frame.length();
        if frame.last {
            writing.end(true, out)?;
        }
        // Only now, because a failed tick's outputs are withdrawn.
        self.writing = (!frame.last).then_some(writing);
        Ok(())
    }

    fn flush(&mut self, out: &mut Outputs) -> Result {
        self.writing.take().map_or(Ok(()), |writing| writing.end(false, out))
    }

    fn snapshot(&self) -> Result<Option<Value>> {
        self.writing.as_ref().map(Value::serialize).transpose()
    }

    fn restore(&mut self, state: Value) -> Result {
        self.writing = state.parse()?;
        Ok(())
    }
}
