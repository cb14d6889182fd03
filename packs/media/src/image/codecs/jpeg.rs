use jpeg_encoder::{ChromaSubsamplingMethod, Encoder, ImageBuffer, JpegColorType, rgb_to_ycbcr};
use reflow_pack::{Error, Result};
use zune_jpeg::JpegDecoder;
use zune_jpeg::errors::DecodeErrors;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::{DecoderOptions, JpegScale};

use super::Header;
use crate::image::alpha;
use crate::image::orientation::Orientation;
use crate::image::picture::{Format, MOST_SIDE, Picture, Size};
use crate::memory;

const SCALES: [(u32, JpegScale); 3] = [(8, JpegScale::Eighth), (4, JpegScale::Quarter), (2, JpegScale::Half)];

fn unreadable(error: DecodeErrors) -> Error {
    match error {
        DecodeErrors::ExhaustedData | DecodeErrors::IoErrors(_) => {
            super::unreadable("JPEG", super::CUT_SHORT)
        }
        _ => super::unreadable("JPEG", error),
    }
}

fn open(file: &[u8], output: ColorSpace, scale: Option<JpegScale>) -> Result<JpegDecoder<ZCursor<&[u8]>>> {
    let options = DecoderOptions::default()
        .set_strict_mode(false)
        .set_max_width(MOST_SIDE as usize)
        .set_max_height(MOST_SIDE as usize)
        .jpeg_set_scale(scale)
        .jpeg_set_out_colorspace(output);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(file), options);
    decoder.decode_headers().map_err(unreadable)?;
    // Stray bytes between headers do no harm. But in the pixels, a lenient decoder would fill in what is
    // damaged or missing, and report nothing.
    decoder.set_options(options.set_strict_mode(true));
    Ok(decoder)
}

pub fn header(file: &[u8]) -> Result<Header> {
    let decoder = open(file, ColorSpace::RGB, None)?;
    let info = decoder.info().unwrap_or_default();
    Ok(Header {
        size: Size::new(info.width.into(), info.height.into())?,
        format: if info.components == 1 { Format::Gray } else { Format::Rgb },
        orientation: Orientation::from_exif(decoder.exif().map(Vec::as_slice)),
    })
}

/// With `least_side`, it leaves out the finer detail as long as both sides keep that many pixels.
pub fn decode(
    file: &[u8],
    &Header { size, format, .. }: &Header,
    least_side: Option<u32>,
) -> Result<Picture<'static>> {
    let shorter = size.width.min(size.height);
    let shrink =
        SCALES.into_iter().find(|(divisor, _)| least_side.is_some_and(|least| shorter / divisor >= least));
    let output = if format == Format::Gray { ColorSpace::Luma } else { ColorSpace::RGB };
    let mut decoder = open(file, output, shrink.map(|(_, scale)| scale))?;
    let (width, height) = decoder.output_dimensions().unwrap_or_default();
    let mut picture = Picture::blank(Size::new(width as u64, height as u64)?, format)?;
    if let Some(info) = decoder.info().filter(|info| info.sof.is_progressive()) {
        // It keeps every coefficient until the last scan.
        memory::check_room(size.pixels() * usize::from(info.components) * size_of::<i16>())?;
    }
    decoder.decode_into(picture.pixels_mut()?).map_err(unreadable)?;
    Ok(picture)
}

/// A picture without alpha. The encoder's own way in compiles it nine times, once for each layout that it knows.
struct Rows<'a>(&'a Picture<'a>);

impl ImageBuffer for Rows<'_> {
    fn get_jpeg_color_type(&self) -> JpegColorType {
        if self.0.format == Format::Gray { JpegColorType::Luma } else { JpegColorType::Ycbcr }
    }

    fn width(&self) -> u16 {
        self.0.size.width as u16
    }

    fn height(&self) -> u16 {
        self.0.size.height as u16
    }

    fn fill_buffers(&self, y: u16, [luma, blue, red, _]: &mut [Vec<u8>; 4]) {
        let row = &self.0.data[usize::from(y) * self.0.row_bytes()..][..self.0.row_bytes()];
        if self.0.format == Format::Gray {
            return luma.extend_from_slice(row);
        }
        for [r, g, b] in row.as_chunks().0 {
            let (y, cb, cr) = rgb_to_ycbcr(*r, *g, *b);
            luma.push(y);
            blue.push(cb);
            red.push(cr);
        }
    }
}

pub fn encode(picture: &Picture, quality: u8) -> Result<Vec<u8>> {
    if picture.format == Format::Rgba {
        return encode(&alpha::flattened(picture)?, quality);
    }
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, quality);
    encoder.set_chroma_subsampling_method(ChromaSubsamplingMethod::Average);
    encoder.encode_image(Rows(picture))?;
    Ok(file)
}
