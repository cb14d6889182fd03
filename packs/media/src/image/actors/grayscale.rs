use reflow_pack::{Actor, Config, Inputs, Outputs, Result, Template};

use crate::image::frame::{Frame, filter_template};
use crate::image::picture::{Format, Picture};

pub struct Grayscale;

/// By the weights of Rec. 601, which JPEG uses too.
pub fn luma(color: [u8; 3]) -> u8 {
    let [r, g, b] = color.map(u32::from);
    ((299 * r + 587 * g + 114 * b + 500) / 1000) as u8
}

fn without_color(picture: Picture) -> Result<Picture> {
    match picture.format {
        Format::Gray => Ok(picture),
        Format::Rgb => picture.converted(Format::Gray, |color| [luma(color)]),
        Format::Rgba => picture.converted(Format::Rgba, |[r, g, b, alpha]| {
            let gray = luma([r, g, b]);
            [gray, gray, gray, alpha]
        }),
    }
}

impl Actor for Grayscale {
    fn template() -> Template {
        filter_template(
            "tpl_grayscale_filter",
            "Removes colour: rgb8 becomes gray8, and rgba8 keeps its alpha.",
        )
        .config_schema(r#"{ "type": "object", "properties": {}, "additionalProperties": false }"#)
    }

    fn create(_: &Config) -> Result<Self> {
        Ok(Self)
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        Frame::read(inputs, "in")?.changed(without_color)?.send(out)
    }
}
