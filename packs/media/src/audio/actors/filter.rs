use biquad::{Biquad, Coefficients, DirectForm2Transposed, Q_BUTTERWORTH_F64, Type};
use reflow_pack::{Actor, Config, Error, Inputs, Outputs, Result, Template, Value};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::audio::frame::{Frame, Place, effect_template};

/// In silence the state decays into numbers so small that processors are slow with them. This is far above those,
/// and far below what a sample can hold.
const NEGLIGIBLE: f64 = 1e-60;

#[derive(Clone, Copy, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
enum Shape {
    Lowpass,
    Highpass,
    Bandpass,
    Notch,
    Allpass,
    Peaking,
    Lowshelf,
    Highshelf,
}

#[derive(Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct Settings {
    /// Which frequencies it lets through, or changes.
    filter_type: Shape,
    /// The corner or centre, in hertz. It must be below half of the sample rate.
    #[schemars(range(min = 0.001))]
    frequency: f64,
    /// Higher is narrower, or more resonant. The default gives a flat passband.
    #[schemars(range(min = 0.001, max = 1000))]
    q: f64,
    /// For `peaking` and the shelves, in decibels.
    #[schemars(range(min = -120, max = 120))]
    gain_db: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self { filter_type: Shape::Lowpass, frequency: 1000.0, q: Q_BUTTERWORTH_F64, gain_db: 0.0 }
    }
}

impl Settings {
    fn coefficients(&self, sample_rate: u32) -> Result<Coefficients<f64>> {
        let shape = match self.filter_type {
            Shape::Lowpass => Type::LowPass,
            Shape::Highpass => Type::HighPass,
            Shape::Bandpass => Type::BandPass,
            Shape::Notch => Type::Notch,
            Shape::Allpass => Type::AllPass,
            Shape::Peaking => Type::PeakingEQ(self.gain_db),
            Shape::Lowshelf => Type::LowShelf(self.gain_db),
            Shape::Highshelf => Type::HighShelf(self.gain_db),
        };
        let (frequency, highest) = (self.frequency, f64::from(sample_rate) / 2.0);
        let plain =
            Coefficients::from_normalized_params(shape, frequency / highest, self.q).map_err(|_| {
                Error::new(format_args!(
                    "the frequency {frequency} must be below {highest}, half of the sample rate"
                ))
            })?;
        // The crate's band-pass has a gain of q at its centre, where this one has 1.
        let scale = if self.filter_type == Shape::Bandpass { self.q } else { 1.0 };
        Ok(Coefficients { b0: plain.b0 / scale, b1: plain.b1 / scale, b2: plain.b2 / scale, ..plain })
    }
}

/// What the filter remembers of the sound so far.
#[derive(Serialize, Deserialize)]
struct Memory {
    place: Place,
    channels: Vec<[f64; 2]>,
}

pub struct Filter {
    settings: Settings,
    memory: Option<Memory>,
}

impl Actor for Filter {
    fn template() -> Template {
        effect_template("tpl_biquad_filter", "Filters each channel, with a second-order filter.")
            .config::<Settings>()
    }

    fn create(config: &Config) -> Result<Self> {
        Ok(Self { settings: config.parse()?, memory: None })
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        let mut frame = Frame::read(inputs)?;
        let mut filter =
            DirectForm2Transposed::<f64>::new(self.settings.coefficients(frame.layout.sample_rate)?);
        let channels = frame.layout.channels as usize;
        let mut memory = (self.memory.take().filter(|memory| memory.place.leads_to(&frame)))
            .unwrap_or_else(|| Memory { place: Place::before(&frame), channels: vec![[0.0; 2]; channels] });
        for (channel, state) in memory.channels.iter_mut().enumerate() {
            [filter.s1, filter.s2] = *state;
            for sample in frame.samples.iter_mut().skip(channel).step_by(channels) {
                *sample = filter.run((*sample).into()) as f32;
            }
            *state = [filter.s1, filter.s2].map(|value| if value.abs() < NEGLIGIBLE { 0.0 } else { value });
        }
        memory.place.pass(&frame);
        self.memory = (!frame.last).then_some(memory);
        frame.send(out)
    }

    fn snapshot(&self) -> Result<Option<Value>> {
        self.memory.as_ref().map(Value::serialize).transpose()
    }

    fn restore(&mut self, state: Value) -> Result {
        self.memory = state.parse()?;
        Ok(())
    }
}
