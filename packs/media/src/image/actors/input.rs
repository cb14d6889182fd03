use reflow_pack::{Actor, Config, Inputs, Outputs, Result, Template};
use schemars::JsonSchema;
use serde::Deserialize;

use super::limits::Limits;
use crate::file::{self, Gatherer};
use crate::keys;

#[derive(Deserialize, JsonSchema)]
#[schemars(deny_unknown_fields)]
struct Settings {
    #[serde(flatten)]
    limits: Limits,
}

pub struct Input {
    settings: Settings,
    gatherer: Gatherer,
}

impl Actor for Input {
    fn template() -> Template {
        Template::new("tpl_image_input")
            .description("Checks and describes a PNG, JPEG or WebP by its header, without decoding it.")
            .described_inport("in", "any", file::PORT_DESCRIPTION)
            .described_outport("out", "any", "The file as it came, but a stream as Bytes.")
            .described_outport(
                "metadata",
                "object",
                "`{ format, width, height, channels, orientation, size }`. The sides are those of the upright picture.",
            )
            .config::<Settings>()
    }

    fn create(config: &Config) -> Result<Self> {
        Ok(Self { settings: config.parse()?, gatherer: Gatherer::default() })
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        let limits = &self.settings.limits;
        let Some(file) = self.gatherer.take(inputs, limits.max_bytes)? else { return Ok(()) };
        let others = file.others.clone().unwrap_or_default();
        let (codec, header) = limits.admit(&file.content).map_err(|error| keys::blame(&others, error))?;
        let size = header.orientation.upright_size(header.size);
        let metadata = others
            .with("format", codec.name())
            .with("width", size.width)
            .with("height", size.height)
            .with("channels", header.format.channels() as u32)
            .with("orientation", header.orientation.0)
            .with("size", file.content.len() as u32);
        out.send("metadata", metadata)?;
        match file.others {
            Some(others) => out.send("out", others.with("content", &*file.content)),
            None => out.send("out", &*file.content),
        }
    }
}
