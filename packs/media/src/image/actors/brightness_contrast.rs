use reflow_pack::{Actor, Config, Inputs, Outputs, Result, Template};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::image::frame::{Frame, filter_template};
use crate::image::picture::{Format, Picture};

const MIDDLE_GRAY: f64 = 127.5;

#[derive(Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
struct Settings {
    /// Multiplies each value. 0 is black, and 1 changes nothing.
    #[schemars(range(min = 0, max = 255))]
    brightness: f64,
    /// Then multiplies each value's distance from middle gray. 1 changes nothing.
    #[schemars(range(min = 0, max = 255))]
    contrast: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self { brightness: 1.0, contrast: 1.0 }
    }
}

pub struct BrightnessContrast {
    /// What each value becomes.
    levels: [u8; 256],
}

impl BrightnessContrast {
    fn apply(&self, picture: &Picture) -> Result<Picture<'static>> {
        let level = |value: u8| self.levels[usize::from(value)];
        match picture.format {
            Format::Gray => picture.converted(Format::Gray, |[gray]| [level(gray)]),
            Format::Rgb => picture.converted(Format::Rgb, |color: [u8; 3]| color.map(level)),
            Format::Rgba => picture.converted(Format::Rgba, |[r, g, b, a]| [level(r), level(g), level(b), a]),
        }
    }
}

impl Actor for BrightnessContrast {
    fn template() -> Template {
        filter_template("tpl_brightness_contrast", "Changes brightness and contrast, but not alpha.")
            .config::<Settings>()
    }

    fn create(config: &Config) -> Result<Self> {
        let Settings { brightness, contrast } = config.parse()?;
        let level = |value: usize| (value as f64 * brightness - MIDDLE_GRAY) * contrast + MIDDLE_GRAY;
        Ok(Self { levels: std::array::from_fn(|value| level(value).round() as u8) })
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        Frame::read(inputs, "in")?.changed(|picture| self.apply(&picture))?.send(out)
    }
}
