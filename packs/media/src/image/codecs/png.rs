use std::io::Cursor;

use png::{BitDepth, ColorType, Compression, Decoder, DecodingError, Encoder, Reader, Transformations};
use reflow_pack::{Error, Result};

use super::Header;
use crate::image::orientation::Orientation;
use crate::image::picture::{Format, Picture, Size};
use crate::memory;

const SIGNATURE_BYTES: usize = 8;
const CHECKSUM_BYTES: usize = 4;

fn unreadable(error: DecodingError) -> Error {
    match error {
        DecodingError::IoError(_) => super::unreadable("PNG", super::CUT_SHORT),
        _ => super::unreadable("PNG", error),
    }
}

/// Some programs write it after the pixels, where the decoder would find it only by decoding them.
fn exif_of(file: &[u8]) -> Option<&[u8]> {
    let mut rest = file.get(SIGNATURE_BYTES..)?;
    loop {
        let (length, after_length) = rest.split_first_chunk()?;
        let (id, after_id) = after_length.split_first_chunk()?;
        let (content, after) = after_id.split_at_checked(u32::from_be_bytes(*length) as usize)?;
        match id {
            b"eXIf" => return Some(content),
            b"IEND" => return None,
            _ => rest = after.get(CHECKSUM_BYTES..)?,
        }
    }
}

fn open(file: &[u8]) -> Result<Reader<Cursor<&[u8]>>> {
    let mut decoder = Decoder::new(Cursor::new(file));
    decoder.set_transformations(Transformations::normalize_to_color8());
    // Both are compressed, so a small file could hold a great deal of either.
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let info = decoder.read_header_info().map_err(unreadable)?;
    Size::new(info.width.into(), info.height.into())?;
    decoder.read_info().map_err(unreadable)
}

pub fn header(file: &[u8]) -> Result<Header> {
    let reader = open(file)?;
    let info = reader.info();
    let format = match reader.output_color_type().0 {
        ColorType::Grayscale => Format::Gray,
        ColorType::Rgb | ColorType::Indexed => Format::Rgb,
        ColorType::Rgba | ColorType::GrayscaleAlpha => Format::Rgba,
    };
    let orientation = Orientation::from_exif(exif_of(file));
    Ok(Header { size: Size::new(info.width.into(), info.height.into())?, format, orientation })
}

pub fn decode(file: &[u8], &Header { size, format, .. }: &Header) -> Result<Picture<'static>> {
    let mut picture = Picture::blank(size, format)?;
    let mut reader = open(file)?;
    let pixels = picture.pixels_mut()?;
    let frame = reader.next_frame(pixels).map_err(unreadable)?;
    if (frame.width, frame.height) != (size.width, size.height) {
        return Err(super::unreadable("PNG", "its first frame has another size than the picture"));
    }
    if frame.color_type == ColorType::GrayscaleAlpha {
        // From the end, so that no pair is overwritten before it is read.
        for index in (0..size.pixels()).rev() {
            let (gray, alpha) = (pixels[index * 2], pixels[index * 2 + 1]);
            pixels[index * 4..][..4].copy_from_slice(&[gray, gray, gray, alpha]);
        }
    }
    Ok(picture)
}

pub fn encode(picture: &Picture) -> Result<Vec<u8>> {
    // The encoder holds the compressed rows, and then copies them.
    memory::check_room(picture.data.len())?;
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, picture.size.width, picture.size.height);
    encoder.set_depth(BitDepth::Eight);
    encoder.set_compression(Compression::Balanced);
    encoder.set_color(match picture.format {
        Format::Gray => ColorType::Grayscale,
        Format::Rgb => ColorType::Rgb,
        Format::Rgba => ColorType::Rgba,
    });
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&picture.data)?;
    writer.finish()?;
    Ok(file)
}
