use reflow_pack::{Actor, Config, Inputs, Outputs, Result, Template};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::image::codecs::{Codec, jpeg, png, webp_writer};
use crate::image::frame::{self, Frame};
use crate::keys;

#[derive(Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Encode {
    /// A JPEG has no alpha, so what is transparent becomes white.
    format: Codec,
    /// For JPEG and WebP. At 100, a WebP is lossless.
    #[schemars(range(min = 1, max = 100))]
    quality: u8,
}

impl Default for Encode {
    fn default() -> Self {
        Self { format: Codec::Png, quality: 85 }
    }
}

impl Actor for Encode {
    fn template() -> Template {
        Template::new("tpl_image_encode")
            .description("Encodes a frame as PNG, JPEG or WebP.")
            .described_inport("in", "object", frame::PORT_DESCRIPTION)
            .described_outport("out", "bytes", "The file.")
            .described_outport(
                "file",
                "object",
                "The file as `{ content, mimeType, size }`, with the frame's other keys.",
            )
            .config::<Self>()
    }

    fn create(config: &Config) -> Result<Self> {
        config.parse()
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        let Frame { picture, others } = Frame::read(inputs, "in")?;
        let encoded = match self.format {
            Codec::Png => png::encode(&picture),
            Codec::Jpeg => jpeg::encode(&picture, self.quality),
            Codec::Webp => webp_writer::encode(&picture, self.quality),
        };
        let content = encoded.map_err(|error| keys::blame(&others, error))?;
        let mime_type = format!("image/{}", self.format.name());
        out.send("out", &content)?;
        let file = others.with("mimeType", mime_type.as_str()).with("size", content.len() as u32);
        out.send("file", file.with("content", content.as_slice()))
    }
}
