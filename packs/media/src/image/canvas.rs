//! Draws on a picture in colour. Whatever falls outside it is left out.

use std::ops::Range;

use font8x8::legacy::{BASIC_LEGACY, LATIN_LEGACY};
use reflow_pack::Result;

use super::picture::{Picture, Size};

pub const GLYPH_SIDE: i64 = 8;

pub type Color = [u8; 3];

pub struct Canvas<'a> {
    pub size: Size,
    channels: usize,
    data: &'a mut [u8],
}

fn clipped(range: Range<i64>, limit: u32) -> Range<usize> {
    let clip = |at: i64| at.clamp(0, limit.into()) as usize;
    clip(range.start)..clip(range.end.max(range.start))
}

fn glyph(letter: char) -> [u8; 8] {
    match letter {
        ' '..='~' => BASIC_LEGACY[letter as usize],
        '\u{a0}'..='\u{ff}' => LATIN_LEGACY[letter as usize - 0xa0],
        _ => glyph('?'),
    }
}

impl<'a> Canvas<'a> {
    pub fn new(picture: &'a mut Picture) -> Result<Self> {
        Ok(Self { size: picture.size, channels: picture.format.channels(), data: picture.pixels_mut()? })
    }

    pub fn fill(&mut self, columns: Range<i64>, rows: Range<i64>, [r, g, b]: Color) {
        let columns = clipped(columns, self.size.width);
        let opaque = &[r, g, b, u8::MAX][..self.channels];
        for y in clipped(rows, self.size.height) {
            let row = &mut self.data[y * self.size.width as usize * self.channels..];
            for pixel in row.chunks_exact_mut(self.channels).take(columns.end).skip(columns.start) {
                pixel.copy_from_slice(opaque);
            }
        }
    }

    /// The line lies inside the rectangle.
    pub fn outline(&mut self, columns: Range<i64>, rows: Range<i64>, thickness: i64, color: Color) {
        let first = |range: &Range<i64>| range.start..range.end.min(range.start + thickness);
        let last = |range: &Range<i64>| range.start.max(range.end - thickness)..range.end;
        self.fill(columns.clone(), first(&rows), color);
        self.fill(columns.clone(), last(&rows), color);
        self.fill(first(&columns), rows.clone(), color);
        self.fill(last(&columns), rows, color);
    }

    pub fn disc(&mut self, x: i64, y: i64, radius: i64, color: Color) {
        for down in -radius..=radius {
            let across = (radius * radius - down * down).isqrt();
            self.fill(x - across..x + across + 1, y + down..y + down + 1, color);
        }
    }

    /// Each dot of the font is `scale` pixels square.
    pub fn text(&mut self, left: i64, top: i64, text: &str, scale: i64, color: Color) {
        let starts = (left..self.size.width.into()).step_by((GLYPH_SIDE * scale) as usize);
        for (start, letter) in starts.zip(text.chars()) {
            for (row, dots) in (0..).zip(glyph(letter)) {
                for column in (0..GLYPH_SIDE).filter(|column| dots >> column & 1 == 1) {
                    let (x, y) = (start + column * scale, top + row * scale);
                    self.fill(x..x + scale, y..y + scale, color);
                }
            }
        }
    }
}
