use reflow_pack::{Actor, Config, Inputs, Outputs, Result, Template};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::audio::frame::{Frame, effect_template};

#[derive(Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct Settings {
    /// In decibels: -6 is about half the amplitude.
    #[schemars(range(min = -120, max = 120))]
    gain_db: f64,
    /// A factor on top of that. 0 mutes, and -1 inverts.
    #[schemars(range(min = -1000, max = 1000))]
    gain: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self { gain_db: 0.0, gain: 1.0 }
    }
}

pub struct Gain {
    factor: f32,
}

impl Actor for Gain {
    fn template() -> Template {
        effect_template("tpl_audio_gain", "Makes sound louder or softer. It does not clip.")
            .config::<Settings>()
    }

    fn create(config: &Config) -> Result<Self> {
        let Settings { gain_db, gain } = config.parse()?;
        Ok(Self { factor: (libm::pow(10.0, gain_db / 20.0) * gain) as f32 })
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        let mut frame = Frame::read(inputs)?;
        for sample in &mut frame.samples {
            *sample *= self.factor;
        }
        frame.send(out)
    }
}
