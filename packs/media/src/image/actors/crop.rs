use reflow_pack::{Actor, Config, Inputs, Outputs, Result, Template};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::image::frame::{Frame, filter_template};
use crate::image::picture::{MOST_SIDE, Picture, Size};

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Crop {
    /// The first column to keep.
    #[schemars(range(max = MOST_SIDE))]
    x: u32,
    /// The first row to keep.
    #[schemars(range(max = MOST_SIDE))]
    y: u32,
    /// The most columns to keep. By default, all up to the edge.
    #[schemars(range(min = 1, max = MOST_SIDE))]
    width: Option<u32>,
    /// The most rows to keep. By default, all up to the edge.
    #[schemars(range(min = 1, max = MOST_SIDE))]
    height: Option<u32>,
}

impl Crop {
    fn apply(&self, picture: &Picture) -> Result<Picture<'static>> {
        let (x, y, Size { width, height }) = (self.x, self.y, picture.size);
        if x >= width || y >= height {
            fail!("the crop begins at {x}, {y}, outside the picture of {width} x {height}");
        }
        let kept = |wanted: Option<u32>, left: u32| wanted.unwrap_or(left).min(left).into();
        let size = Size::new(kept(self.width, width - x), kept(self.height, height - y))?;
        let mut part = Picture::blank(size, picture.format)?;
        let (start, length) = (x as usize * picture.format.channels(), part.row_bytes());
        let rows = picture.data.chunks_exact(picture.row_bytes()).skip(y as usize);
        for (to, from) in part.pixels_mut()?.chunks_exact_mut(length).zip(rows) {
            to.copy_from_slice(&from[start..][..length]);
        }
        Ok(part)
    }
}

impl Actor for Crop {
    fn template() -> Template {
        filter_template("tpl_image_crop", "Keeps a rectangle of a frame.").config::<Self>()
    }

    fn create(config: &Config) -> Result<Self> {
        config.parse()
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        Frame::read(inputs, "in")?.changed(|picture| self.apply(&picture))?.send(out)
    }
}
