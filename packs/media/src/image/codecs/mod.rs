//! The file formats. Each reads its header apart from its pixels, so that a size can be refused first.

pub mod jpeg;
pub mod png;
mod webp;
pub mod webp_writer;

use std::fmt::Display;

use reflow_pack::{Error, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::orientation::Orientation;
use super::picture::{Format, Picture, Size};

#[derive(Clone, Copy, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Codec {
    Png,
    Jpeg,
    Webp,
}

pub struct Header {
    /// As the pixels are stored.
    pub size: Size,
    pub format: Format,
    pub orientation: Orientation,
}

/// Formats that are often met, so that the error can name them: where each one's mark is, and the mark.
const UNSUPPORTED: [(&str, usize, &[u8]); 6] = [
    ("a GIF", 0, b"GIF8"),
    ("a BMP", 0, b"BM"),
    ("a TIFF", 0, b"II*\0"),
    ("a TIFF", 0, b"MM\0*"),
    ("an AVIF", 4, b"ftypavi"),
    ("a HEIC", 4, b"ftyphei"),
];

impl Codec {
    pub fn of(file: &[u8]) -> Result<Self> {
        let has = |at: usize, mark: &[u8]| file.get(at..).is_some_and(|rest| rest.starts_with(mark));
        match file {
            [] => fail!("the file is empty"),
            _ if has(0, b"\x89PNG") => Ok(Self::Png),
            _ if has(0, b"\xff\xd8\xff") => Ok(Self::Jpeg),
            _ if has(0, b"RIFF") && has(8, b"WEBP") => Ok(Self::Webp),
            _ => match UNSUPPORTED.iter().find(|(_, at, mark)| has(*at, mark)) {
                Some((name, ..)) => fail!("the file is {name}; convert it to PNG, JPEG or WebP"),
                None => fail!("the file is not a PNG, JPEG or WebP"),
            },
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Jpeg => "jpeg",
            Self::Webp => "webp",
        }
    }

    pub fn header(self, file: &[u8]) -> Result<Header> {
        match self {
            Self::Png => png::header(file),
            Self::Jpeg => jpeg::header(file),
            Self::Webp => webp::header(file),
        }
    }

    /// `least_side` lets a format that can do so decode at a smaller size.
    pub fn decode(self, file: &[u8], header: &Header, least_side: Option<u32>) -> Result<Picture<'static>> {
        match self {
            Self::Png => png::decode(file, header),
            Self::Jpeg => jpeg::decode(file, header, least_side),
            Self::Webp => webp::decode(file, header),
        }
    }
}

/// The decoders read from memory, so this is what any error of theirs in reading means.
const CUT_SHORT: &str = "it is cut short";

fn unreadable(format: &str, cause: impl Display) -> Error {
    Error::new(format_args!("the {format} cannot be read: {}", cause.to_string().trim().trim_matches('"')))
}
