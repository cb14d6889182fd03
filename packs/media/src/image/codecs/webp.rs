use std::io::Cursor;

use image_webp::{DecodingError, WebPDecoder};
use reflow_pack::{Error, Result};

use super::Header;
use crate::image::orientation::Orientation;
use crate::image::picture::{Format, Picture, Size};
use crate::memory;

/// Lossy data has 14 bits for a side.
pub const MOST_SIDE: u32 = (1 << 14) - 1;
pub const FILE_HEADER_BYTES: usize = 12;
const ANIMATION_FRAME_HEADER_BYTES: usize = 16;
/// About what the codec allocates beside the picture.
pub const WORKING_BYTES_PER_PIXEL: usize = 4;

fn unreadable(file: &[u8], error: DecodingError) -> Error {
    let announced = file[4..].first_chunk().map_or(0, |length| u32::from_le_bytes(*length));
    if matches!(error, DecodingError::IoError(_)) || announced as usize > file[8..].len() {
        return super::unreadable("WebP", super::CUT_SHORT);
    }
    super::unreadable("WebP", error)
}

fn open(file: &[u8]) -> Result<WebPDecoder<Cursor<&[u8]>>> {
    let mut decoder = WebPDecoder::new(Cursor::new(file)).map_err(|error| unreadable(file, error))?;
    // It allocates for a chunk of metadata by the length that the chunk claims.
    decoder.set_memory_limit(file.len());
    Ok(decoder)
}

/// The id and content of each chunk, as far as it is there.
fn chunks(mut rest: &[u8]) -> impl Iterator<Item = (&[u8; 4], &[u8])> {
    std::iter::from_fn(move || {
        let (id, after_id) = rest.split_first_chunk()?;
        let (length, after) = after_id.split_first_chunk()?;
        let content = &after[..after.len().min(u32::from_le_bytes(*length) as usize)];
        rest = after.get(content.len().next_multiple_of(2)..).unwrap_or_default();
        Some((id, content))
    })
}

/// Lossy data has a size of its own, for which the decoder allocates before it compares it with the picture's.
fn check_inner_sizes(file: &[u8], size: Size) -> Result {
    let side = |low: u8, high: u8| u32::from(u16::from_le_bytes([low, high])) & MOST_SIDE;
    let is_larger = |content: &[u8]| match *content {
        [_, _, _, 0x9d, 0x01, 0x2a, a, b, c, d, ..] => side(a, b) > size.width || side(c, d) > size.height,
        _ => false,
    };
    let holds_larger =
        |(id, content): (&[u8; 4], &[u8])| match (id, content.get(ANIMATION_FRAME_HEADER_BYTES..)) {
            (b"ANMF", Some(frame)) => chunks(frame).any(|(_, inner)| is_larger(inner)),
            _ => is_larger(content),
        };
    if chunks(&file[FILE_HEADER_BYTES..]).any(holds_larger) {
        return Err(super::unreadable("WebP", "its data is for a larger picture than its header says"));
    }
    Ok(())
}

pub fn header(file: &[u8]) -> Result<Header> {
    let mut decoder = open(file)?;
    let (width, height) = decoder.dimensions();
    Ok(Header {
        size: Size::new(width.into(), height.into())?,
        format: if decoder.has_alpha() { Format::Rgba } else { Format::Rgb },
        orientation: Orientation::from_exif(decoder.exif_metadata().ok().flatten().as_deref()),
    })
}

pub fn decode(file: &[u8], &Header { size, format, .. }: &Header) -> Result<Picture<'static>> {
    check_inner_sizes(file, size)?;
    let mut picture = Picture::blank(size, format)?;
    memory::check_room(picture.size.pixels() * WORKING_BYTES_PER_PIXEL)?;
    open(file)?.read_image(picture.pixels_mut()?).map_err(|error| unreadable(file, error))?;
    Ok(picture)
}
