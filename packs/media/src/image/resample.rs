//! Scales a picture one channel at a time. The resizer has hundreds of routines for each type of pixel and of
//! buffer, which take most of a minute to compile, so it is given just one of each.

use fast_image_resize::images::TypedImage;
use fast_image_resize::pixels::U8;
use fast_image_resize::{ResizeOptions, Resizer};
use reflow_pack::Result;

use super::picture::{Format, MOST_PIXELS, Picture, Size};
use crate::memory;

fn by_channel<const CHANNELS: usize>(
    source: &Picture,
    size: Size,
    options: &ResizeOptions,
) -> Result<Picture<'static>> {
    let mut target = Picture::blank(size, source.format)?;
    let (mut before, mut after) = (memory::zeroed(source.size.pixels())?, memory::zeroed(size.pixels())?);
    // Between its two passes, the resizer holds a channel with the old width and the new height.
    let between = u64::from(source.size.width) * u64::from(size.height);
    if between > MOST_PIXELS {
        fail!("the picture's shape changes too much for one step; resize its width first");
    }
    memory::check_room(between as usize)?;
    let mut resizer = Resizer::new();
    for channel in 0..CHANNELS {
        for (value, pixel) in before.iter_mut().zip(source.data.as_chunks::<CHANNELS>().0) {
            *value = pixel[channel];
        }
        let from = TypedImage::<U8>::from_buffer(source.size.width, source.size.height, &mut before)?;
        let mut to = TypedImage::<U8>::from_buffer(size.width, size.height, &mut after)?;
        resizer.resize_typed(&from, &mut to, options)?;
        for (pixel, value) in target.pixels_mut()?.as_chunks_mut::<CHANNELS>().0.iter_mut().zip(&after) {
            pixel[channel] = *value;
        }
    }
    Ok(target)
}

pub fn resample(source: &Picture, size: Size, options: &ResizeOptions) -> Result<Picture<'static>> {
    match source.format {
        Format::Gray => by_channel::<1>(source, size, options),
        Format::Rgb => by_channel::<3>(source, size, options),
        Format::Rgba => by_channel::<4>(source, size, options),
    }
}
