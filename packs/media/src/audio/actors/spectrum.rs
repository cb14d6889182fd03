use reflow_pack::{Actor, Config, Fields, Inputs, Message, Outputs, Result, Template, Value};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::audio::analyser::{Analyser, SIZES, Window};
use crate::audio::frame::{self, Frame, Place};
use crate::memory;

/// Silence has no logarithm, so it counts as this, which is -200 dB.
const LEAST_AMPLITUDE: f64 = 1e-10;
/// The most windows that a sample may be in.
const MOST_OVERLAP: usize = 16;

#[derive(Clone, Copy, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
enum Scale {
    Linear,
    Decibels,
}

#[derive(Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct Settings {
    /// How many samples each spectrum is made of.
    #[schemars(extend("enum" = SIZES))]
    fft_size: usize,
    /// The samples from one spectrum to the next: from a sixteenth of `fftSize` to all of it. By default, half.
    hop_size: Option<usize>,
    /// How the samples fade in and out.
    window: Window,
    /// A sine at full scale gives 1 with `linear`, and 0 with `decibels`.
    scale: Scale,
}

impl Default for Settings {
    fn default() -> Self {
        Self { fft_size: 2048, hop_size: None, window: Window::Hann, scale: Scale::Linear }
    }
}

/// The sound that is being analysed.
#[derive(Serialize, Deserialize)]
struct Listening {
    place: Place,
    /// The time of its first sample.
    start: Option<i64>,
    /// How many samples came before the next window, and those since, as the mean of the channels.
    passed: i64,
    waiting: Vec<f32>,
}

pub struct Spectrum {
    settings: Settings,
    hop: usize,
    analyser: Analyser,
    listening: Option<Listening>,
}

impl Spectrum {
    /// Sends the spectrum of the window that begins `skipped` samples into those that wait.
    fn send(&self, sound: &Listening, skipped: usize, others: &Fields, out: &mut Outputs) -> Result {
        let amplitudes = self.analyser.amplitudes(&sound.waiting[skipped..])?;
        let layout = sound.place.layout;
        let bin_hz = f64::from(layout.sample_rate) / self.settings.fft_size as f64;
        let peak = (0..amplitudes.len()).rev().max_by(|a, b| amplitudes[*a].total_cmp(&amplitudes[*b]));
        let magnitudes = amplitudes.into_iter().map(|amplitude| match self.settings.scale {
            Scale::Linear => amplitude,
            Scale::Decibels => 20.0 * libm::log10(amplitude.max(LEAST_AMPLITUDE)),
        });
        let elapsed = layout.microseconds(sound.passed + skipped as i64);
        let spectrum = (others.clone())
            .with("sampleRate", layout.sample_rate)
            .with("timestampUs", sound.start.map(|start| start + elapsed))
            .with("binHz", bin_hz)
            .with("peakHz", peak.map(|bin| bin as f64 * bin_hz))
            .with("magnitudes", Message::Array(magnitudes.collect()));
        out.send("out", spectrum)
    }

    /// Sends one more spectrum if some samples have not been in any.
    fn finish(&self, sound: &Listening, others: &Fields, out: &mut Outputs) -> Result {
        let analysed = if sound.passed == 0 { 0 } else { self.settings.fft_size - self.hop };
        if sound.waiting.len() > analysed { self.send(sound, 0, others, out) } else { Ok(()) }
    }

    fn sound_of(&mut self, frame: &Frame, out: &mut Outputs) -> Result<Listening> {
        match self.listening.take() {
            Some(sound) if sound.place.leads_to(frame) => return Ok(sound),
            Some(sound) => self.finish(&sound, &Fields::new(), out)?,
            None => {}
        }
        Ok(Listening { place: Place::before(frame), start: frame.timestamp, passed: 0, waiting: Vec::new() })
    }
}

impl Actor for Spectrum {
    fn template() -> Template {
        Template::new("tpl_audio_spectrum")
            .description("Sends the spectrum of each window of a sound, with its channels mixed.")
            .described_inport("in", "object", frame::PORT_DESCRIPTION)
            .described_outport(
                "out",
                "object",
                "`{ magnitudes, binHz, peakHz, sampleRate, timestampUs }`. Magnitude n is at n times `binHz`.",
            )
            .config::<Settings>()
    }

    fn create(config: &Config) -> Result<Self> {
        let settings: Settings = config.parse()?;
        let (least, size) = (settings.fft_size / MOST_OVERLAP, settings.fft_size);
        let hop = settings.hop_size.unwrap_or(size / 2);
        if !(least..=size).contains(&hop) {
            fail!("with an fftSize of {size}, hopSize must be from {least} to {size}");
        }
        Ok(Self { analyser: Analyser::new(size, settings.window), settings, hop, listening: None })
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        let frame = Frame::read(inputs)?;
        let mut sound = self.sound_of(&frame, out)?;
        let moments = frame.samples.chunks_exact(frame.layout.channels as usize);
        memory::reserve(&mut sound.waiting, moments.len())?;
        sound.waiting.extend(moments.map(|moment| moment.iter().sum::<f32>() / moment.len() as f32));
        let mut skipped = 0;
        while sound.waiting.len() - skipped >= self.settings.fft_size {
            self.send(&sound, skipped, &frame.others, out)?;
            skipped += self.hop;
        }
        sound.waiting.drain(..skipped);
        sound.passed += skipped as i64;
        sound.place.pass(&frame);
        if frame.last {
            return self.finish(&sound, &frame.others, out);
        }
        self.listening = Some(sound);
        Ok(())
    }

    fn flush(&mut self, out: &mut Outputs) -> Result {
        self.listening.take().map_or(Ok(()), |sound| self.finish(&sound, &Fields::new(), out))
    }

    fn snapshot(&self) -> Result<Option<Value>> {
        self.listening.as_ref().map(Value::serialize).transpose()
    }

    fn restore(&mut self, state: Value) -> Result {
        self.listening = state.parse()?;
        Ok(())
    }
}
