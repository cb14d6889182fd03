use image_webp::{ColorType, EncoderParams, WebPEncoder};
use reflow_pack::Result;

use super::webp::{FILE_HEADER_BYTES, MOST_SIDE, WORKING_BYTES_PER_PIXEL};
use crate::image::picture::{Format, Picture, Size};
use crate::memory;

const LOSSLESS_QUALITY: u8 = 100;
/// Below this, the encoder's step for colour is larger than the one that decoders use.
const LEAST_QUALITY: u8 = 8;
const BLOCK_SIDE: u32 = 16;
/// Where a lossy file without alpha has its width and height, and where one with alpha has that.
const SIDES_AT: usize = 26;
const ALPHA_AT: usize = 38;

/// Without a quality, it is lossless.
fn write(picture: &Picture, quality: Option<u8>) -> Result<Vec<u8>> {
    memory::check_room(picture.size.pixels() * WORKING_BYTES_PER_PIXEL)?;
    let color = match picture.format {
        Format::Gray => ColorType::L8,
        Format::Rgb => ColorType::Rgb8,
        Format::Rgba => ColorType::Rgba8,
    };
    let mut params = EncoderParams::default();
    params.use_lossy = quality.is_some();
    params.lossy_quality = quality.unwrap_or(LOSSLESS_QUALITY);
    let mut file = Vec::new();
    let mut encoder = WebPEncoder::new(&mut file);
    encoder.set_params(params);
    encoder.encode(&picture.data, picture.size.width, picture.size.height, color)?;
    Ok(file)
}

/// The picture's colours, with its last column and row repeated to fill whole blocks.
fn in_whole_blocks(picture: &Picture) -> Result<Picture<'static>> {
    let Size { width, height } = picture.size;
    let [columns, rows] = [width, height].map(|side| side.next_multiple_of(BLOCK_SIDE));
    let mut padded = Picture::blank(Size::new(columns.into(), rows.into())?, Format::Rgb)?;
    let channels = picture.format.channels();
    for (y, row) in padded.pixels_mut()?.as_chunks_mut::<3>().0.chunks_exact_mut(columns as usize).enumerate()
    {
        let source = &picture.data[y.min(height as usize - 1) * picture.row_bytes()..];
        for (x, pixel) in row.iter_mut().enumerate() {
            let start = x.min(width as usize - 1) * channels;
            *pixel = std::array::from_fn(|channel| source[start + channel % channels]);
        }
    }
    Ok(padded)
}

/// The encoder spoils a last row or column that is odd, and the range of gray. So it gets whole blocks in colour,
/// and the true size is put in afterwards: the format stores whole blocks in any case.
fn write_lossy(picture: &Picture, quality: u8) -> Result<Vec<u8>> {
    let mut colors = write(&in_whole_blocks(picture)?, Some(quality.max(LEAST_QUALITY)))?;
    let sides = [picture.size.width, picture.size.height].map(|side| (side as u16).to_le_bytes());
    colors[SIDES_AT..][..4].copy_from_slice(sides.as_flattened());
    if picture.format != Format::Rgba {
        return Ok(colors);
    }
    // Alpha has a chunk of its own, at the true size. The colours follow it.
    let mut file = write(picture, Some(LEAST_QUALITY))?;
    let alpha_length = u32::from_le_bytes(file[ALPHA_AT - 4..ALPHA_AT].try_into()?) as usize;
    file.truncate(ALPHA_AT + alpha_length.next_multiple_of(2));
    file.extend_from_slice(&colors[FILE_HEADER_BYTES..]);
    let riff_length = file.len() as u32 - 8;
    file[4..8].copy_from_slice(&riff_length.to_le_bytes());
    Ok(file)
}

pub fn encode(picture: &Picture, quality: u8) -> Result<Vec<u8>> {
    let Size { width, height } = picture.size;
    if width.max(height) > MOST_SIDE {
        fail!("a WebP has at most {MOST_SIDE} pixels a side, and the picture is {width} x {height}");
    }
    if quality == LOSSLESS_QUALITY { write(picture, None) } else { write_lossy(picture, quality) }
}
