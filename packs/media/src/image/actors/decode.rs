use reflow_pack::{Actor, Config, Inputs, Outputs, Result, Template};
use schemars::JsonSchema;
use serde::Deserialize;

use super::limits::Limits;
use crate::file::{self, Gatherer};
use crate::image::frame::{self, Frame};
use crate::image::picture::{MOST_SIDE, Picture};
use crate::keys;

#[derive(Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
#[schemars(deny_unknown_fields)]
struct Settings {
    /// Turns the picture upright, as its EXIF orientation says.
    auto_orient: bool,
    /// Lets a JPEG be decoded at a half, a quarter or an eighth of its size, which is far quicker, while both sides keep this many pixels.
    #[schemars(range(min = 1, max = MOST_SIDE))]
    shrink_to: Option<u32>,
    #[serde(flatten)]
    limits: Limits,
}

impl Default for Settings {
    fn default() -> Self {
        Self { auto_orient: true, shrink_to: None, limits: Limits::default() }
    }
}

pub struct Decode {
    settings: Settings,
    gatherer: Gatherer,
}

impl Decode {
    fn decode(&self, file: &[u8]) -> Result<Picture<'static>> {
        let (codec, header) = self.settings.limits.admit(file)?;
        let stored = codec.decode(file, &header, self.settings.shrink_to)?;
        if self.settings.auto_orient { header.orientation.apply(stored) } else { Ok(stored) }
    }
}

impl Actor for Decode {
    fn template() -> Template {
        Template::new("tpl_image_decode")
            .description("Decodes a PNG, JPEG or WebP. The other keys of an object go into the frame.")
            .described_inport("in", "any", file::PORT_DESCRIPTION)
            .described_outport("out", "object", frame::PORT_DESCRIPTION)
            .config::<Settings>()
    }

    fn create(config: &Config) -> Result<Self> {
        Ok(Self { settings: config.parse()?, gatherer: Gatherer::default() })
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        let Some(file) = self.gatherer.take(inputs, self.settings.limits.max_bytes)? else { return Ok(()) };
        let others = file.others.unwrap_or_default();
        let picture = self.decode(&file.content).map_err(|error| keys::blame(&others, error))?;
        Frame::new(picture, others)?.send(out)
    }
}
