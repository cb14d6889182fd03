//! The config that the actors which take a file have in common.

use reflow_pack::Result;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::image::codecs::{Codec, Header};
use crate::image::picture::{MOST_PIXELS, Size};

#[derive(Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Limits {
    /// The formats to accept. A file's format is told by its content.
    #[schemars(length(min = 1))]
    formats: Vec<Codec>,
    /// The most pixels that a file's header may announce.
    #[schemars(range(min = 1, max = MOST_PIXELS))]
    max_pixels: usize,
    /// The largest file.
    #[schemars(range(min = 1, max = 1 << 29))]
    pub max_bytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { formats: vec![Codec::Png, Codec::Jpeg, Codec::Webp], max_pixels: 1 << 26, max_bytes: 1 << 27 }
    }
}

impl Limits {
    /// Reads no more than the header.
    pub fn admit(&self, file: &[u8]) -> Result<(Codec, Header)> {
        let codec = Codec::of(file)?;
        if !self.formats.contains(&codec) {
            fail!("the file is a {}, which is not among this node's formats", codec.name());
        }
        let header = codec.header(file)?;
        if header.size.pixels() > self.max_pixels {
            let Size { width, height } = header.size;
            fail!(
                "a picture of {width} x {height} is over the limit of {} pixels; raise maxPixels",
                self.max_pixels
            );
        }
        Ok((codec, header))
    }
}
