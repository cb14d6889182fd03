//! Pixels in memory, and how many there may be.

use std::borrow::Cow;

use reflow_pack::Result;

use crate::memory;

pub const MOST_SIDE: u32 = 65_535;
/// With alpha these take 512 MiB, and the next power of two would not fit in a packet.
pub const MOST_PIXELS: u64 = 1 << 27;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Gray,
    Rgb,
    Rgba,
}

impl Format {
    pub const ALL: [Self; 3] = [Self::Gray, Self::Rgb, Self::Rgba];

    pub fn name(self) -> &'static str {
        match self {
            Self::Gray => "gray8",
            Self::Rgb => "rgb8",
            Self::Rgba => "rgba8",
        }
    }

    pub fn channels(self) -> usize {
        match self {
            Self::Gray => 1,
            Self::Rgb => 3,
            Self::Rgba => 4,
        }
    }
}

/// A size within the limits, so that no count of its bytes overflows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Size {
    pub width: u32,
    pub height: u32,
}

impl Size {
    pub fn new(width: u64, height: u64) -> Result<Self> {
        if width == 0 || height == 0 {
            fail!("a picture of {width} x {height} has no pixels");
        }
        if width.max(height) > MOST_SIDE.into() || width * height > MOST_PIXELS {
            fail!(
                "a picture of {width} x {height} is too large: the limits are {MOST_SIDE} a side and {MOST_PIXELS} pixels"
            );
        }
        Ok(Self { width: width as u32, height: height as u32 })
    }

    pub fn pixels(self) -> usize {
        self.width as usize * self.height as usize
    }

    pub fn turned(self) -> Self {
        Self { width: self.height, height: self.width }
    }
}

pub struct Picture<'a> {
    pub size: Size,
    pub format: Format,
    /// The rows from the top, without padding.
    pub data: Cow<'a, [u8]>,
}

impl Picture<'_> {
    pub fn blank(size: Size, format: Format) -> Result<Picture<'static>> {
        Ok(Picture { size, format, data: memory::zeroed(size.pixels() * format.channels())?.into() })
    }

    pub fn row_bytes(&self) -> usize {
        self.size.width as usize * self.format.channels()
    }

    pub fn pixels_mut(&mut self) -> Result<&mut [u8]> {
        if let Cow::Borrowed(data) = self.data {
            self.data = memory::copy_of(data)?.into();
        }
        Ok(self.data.to_mut())
    }

    /// The picture in another format. `convert` takes a pixel of this one's, and gives one of that.
    pub fn converted<const FROM: usize, const TO: usize>(
        &self,
        format: Format,
        convert: impl Fn([u8; FROM]) -> [u8; TO],
    ) -> Result<Picture<'static>> {
        let mut result = Self::blank(self.size, format)?;
        for (to, from) in result.pixels_mut()?.as_chunks_mut().0.iter_mut().zip(self.data.as_chunks().0) {
            *to = convert(*from);
        }
        Ok(result)
    }
}
