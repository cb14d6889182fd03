//! Scales a picture as planes of single values. The resizer has hundreds of routines for each type of pixel and of
//! buffer, which take most of a minute to compile, so it is given just one of each.

use fast_image_resize::images::{TypedImage, TypedImageRef};
use fast_image_resize::pixels::U8;
use fast_image_resize::{CropBox, ResizeAlg, ResizeOptions, Resizer};
use reflow_pack::Result;

use super::picture::{Format, MOST_PIXELS, Picture, Size};
use crate::memory;

/// The part of the source to keep, and how its pixels are mixed.
#[derive(Clone, Copy)]
pub struct Method {
    pub part: CropBox,
    pub algorithm: ResizeAlg,
}

/// A plane's width and height.
type Sides = (u32, u32);

fn scale_plane(source: &[u8], from: Sides, to: Sides, Method { part, algorithm }: Method) -> Result<Vec<u8>> {
    let options =
        ResizeOptions::new().resize_alg(algorithm).crop(part.left, part.top, part.width, part.height);
    let mut target = memory::zeroed(to.0 as usize * to.1 as usize)?;
    Resizer::new().resize_typed(
        &TypedImageRef::<U8>::from_buffer(from.0, from.1, source)?,
        &mut TypedImage::<U8>::from_buffer(to.0, to.1, &mut target)?,
        &options,
    )?;
    Ok(target)
}

fn in_two_passes<const CHANNELS: usize>(
    source: &Picture,
    size: Size,
    method: Method,
) -> Result<Picture<'static>> {
    let Size { width, height } = source.size;
    if u64::from(width) * u64::from(size.height) > MOST_PIXELS {
        fail!("the picture's shape changes too much for one step; resize its width first");
    }
    // Mixing rows keeps the channels apart by itself, so only the picture of the new height has to be split.
    let row = source.row_bytes() as u32;
    let down = Method { part: CropBox { left: 0.0, width: row.into(), ..method.part }, ..method };
    let rows = scale_plane(&source.data, (row, height), (row, size.height), down)?;

    let across = Method { part: CropBox { top: 0.0, height: size.height.into(), ..method.part }, ..method };
    let mut target = Picture::blank(size, source.format)?;
    let mut plane = memory::zeroed(rows.len() / CHANNELS)?;
    for channel in 0..CHANNELS {
        for (value, pixel) in plane.iter_mut().zip(rows.as_chunks::<CHANNELS>().0) {
            *value = pixel[channel];
        }
        let scaled = scale_plane(&plane, (width, size.height), (size.width, size.height), across)?;
        for (pixel, value) in target.pixels_mut()?.as_chunks_mut::<CHANNELS>().0.iter_mut().zip(scaled) {
            pixel[channel] = value;
        }
    }
    Ok(target)
}

pub fn resample(source: &Picture, size: Size, method: Method) -> Result<Picture<'static>> {
    match source.format {
        Format::Gray => in_two_passes::<1>(source, size, method),
        Format::Rgb => in_two_passes::<3>(source, size, method),
        Format::Rgba => in_two_passes::<4>(source, size, method),
    }
}
