//! EXIF's orientation: how the stored pixels must be turned or mirrored to be upright.

use reflow_pack::Result;

use super::picture::{Format, Picture, Size};

const ORIENTATION_TAG: u32 = 0x0112;
const ENTRY_BYTES: usize = 12;

/// From 1, which is upright, to 8.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Orientation(pub u32);

fn find_tag(exif: &[u8]) -> Option<u32> {
    let tiff = exif.strip_prefix(b"Exif\0\0").unwrap_or(exif);
    let big_endian = match tiff.get(..4)? {
        b"MM\0*" => true,
        b"II*\0" => false,
        _ => return None,
    };
    let number = |at: usize, length: usize| {
        let bytes = tiff.get(at..)?.get(..length)?.iter();
        let append = |sum: u32, byte: &u8| sum << 8 | u32::from(*byte);
        Some(if big_endian { bytes.fold(0, append) } else { bytes.rfold(0, append) })
    };
    let directory = number(4, 4)? as usize;
    let mut entries = (0..number(directory, 2)? as usize).map(|index| directory + 2 + index * ENTRY_BYTES);
    number(entries.find(|at| number(*at, 2) == Some(ORIENTATION_TAG))? + 8, 2)
}

impl Orientation {
    pub const UPRIGHT: Self = Self(1);

    /// Damaged metadata counts as upright, as it does in viewers.
    pub fn from_exif(exif: Option<&[u8]>) -> Self {
        exif.and_then(find_tag).filter(|value| (1..=8).contains(value)).map_or(Self::UPRIGHT, Self)
    }

    fn swaps_sides(self) -> bool {
        self.0 >= 5
    }

    pub fn upright_size(self, stored: Size) -> Size {
        if self.swaps_sides() { stored.turned() } else { stored }
    }

    pub fn apply(self, stored: Picture<'static>) -> Result<Picture<'static>> {
        match stored.format {
            _ if self == Self::UPRIGHT => Ok(stored),
            Format::Gray => self.rearranged::<1>(&stored),
            Format::Rgb => self.rearranged::<3>(&stored),
            Format::Rgba => self.rearranged::<4>(&stored),
        }
    }

    fn rearranged<const CHANNELS: usize>(self, stored: &Picture) -> Result<Picture<'static>> {
        // A turn reads down the columns. In bands this narrow, the rows that it touches stay in the cache.
        const BAND: usize = 64;
        let (width, height) = (stored.size.width as usize, stored.size.height as usize);
        let (from_right, from_bottom) = (matches!(self.0, 2 | 3 | 7 | 8), matches!(self.0, 3 | 4 | 6 | 7));
        let source = stored.data.as_chunks::<CHANNELS>().0;
        let mut upright = Picture::blank(self.upright_size(stored.size), stored.format)?;
        let columns = upright.size.width as usize;
        let target = upright.pixels_mut()?.as_chunks_mut::<CHANNELS>().0;
        for band in (0..columns).step_by(BAND) {
            for (row, pixels) in target.chunks_exact_mut(columns).enumerate() {
                for (column, pixel) in pixels.iter_mut().enumerate().skip(band).take(BAND) {
                    let (x, y) = if self.swaps_sides() { (row, column) } else { (column, row) };
                    let x = if from_right { width - 1 - x } else { x };
                    let y = if from_bottom { height - 1 - y } else { y };
                    *pixel = source[y * width + x];
                }
            }
        }
        Ok(upright)
    }
}
