//! The image frame: `{ width, height, format, data, timestampUs }`, and any other keys.

use reflow_pack::{Fields, Inputs, Message, Outputs, Result, Template};

use super::picture::{Format, MOST_SIDE, Picture, Size};
use crate::keys;

pub const PORT_DESCRIPTION: &str = "An image frame: `{ width, height, format, data, timestampUs }`.";

pub struct Frame<'a> {
    pub picture: Picture<'a>,
    /// With `timestampUs`.
    pub others: Fields<'a>,
}

fn take_picture<'a>(fields: &mut Fields<'a>) -> Result<Picture<'a>> {
    let width = keys::positive_integer(fields, "width", MOST_SIDE)?;
    let height = keys::positive_integer(fields, "height", MOST_SIDE)?;
    let size = Size::new(width.into(), height.into())?;
    let name = fields.take("format");
    let Some(format) = Format::ALL.into_iter().find(|it| name == Some(Message::String(it.name()))) else {
        fail!("the frame's format must be \"rgba8\", \"rgb8\" or \"gray8\"");
    };
    let data = keys::bytes(fields, "data")?;
    let needed = size.pixels() * format.channels();
    if data.len() != needed {
        fail!("a {width} x {height} frame of {} needs {needed} bytes, and has {}", format.name(), data.len());
    }
    Ok(Picture { size, format, data: data.into() })
}

impl<'a> Frame<'a> {
    pub fn new(picture: Picture<'a>, mut others: Fields<'a>) -> Result<Self> {
        let timestamp = keys::timestamp(&mut others)?;
        Ok(Self { picture, others: others.with("timestampUs", timestamp) })
    }

    pub fn read(inputs: &Inputs<'a>, port: &str) -> Result<Self> {
        let mut others = keys::frame_on(inputs, port)?;
        let picture = take_picture(&mut others).map_err(|error| keys::blame(&others, error))?;
        Self::new(picture, others)
    }

    pub fn changed(self, change: impl FnOnce(Picture<'a>) -> Result<Picture<'a>>) -> Result<Self> {
        let picture = change(self.picture).map_err(|error| keys::blame(&self.others, error))?;
        Ok(Self { picture, others: self.others })
    }

    pub fn send(self, out: &mut Outputs) -> Result {
        let Picture { size, format, data } = &self.picture;
        let fields = self.others.with("width", size.width).with("height", size.height);
        out.send("out", fields.with("format", format.name()).with("data", &**data))
    }
}

/// The template of an actor that turns each frame into another.
pub fn filter_template(id: &'static str, description: &'static str) -> Template {
    Template::new(id)
        .description(description)
        .described_inport("in", "object", PORT_DESCRIPTION)
        .described_outport("out", "object", "The changed frame, with its other keys as they were.")
}
