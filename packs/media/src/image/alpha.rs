//! Pixels are mixed with their colours weighted by their alpha, or a hidden colour would bleed into a visible one.

use reflow_pack::Result;

use super::picture::{Format, Picture};

fn scaled(value: u8, alpha: u8) -> u8 {
    ((u32::from(value) * u32::from(alpha) + 127) / 255) as u8
}

fn unscaled(value: u8, alpha: u8) -> u8 {
    let alpha = u32::from(alpha);
    (u32::from(value) * 255 + alpha / 2).checked_div(alpha).unwrap_or(0).min(255) as u8
}

/// Runs `mix` on the weighted colours.
pub fn weighted(
    picture: &Picture,
    mix: impl FnOnce(&Picture) -> Result<Picture<'static>>,
) -> Result<Picture<'static>> {
    if picture.format != Format::Rgba {
        return mix(picture);
    }
    let weigh = |[r, g, b, a]: [u8; 4]| [scaled(r, a), scaled(g, a), scaled(b, a), a];
    let mut mixed = mix(&picture.converted(Format::Rgba, weigh)?)?;
    for pixel in mixed.pixels_mut()?.as_chunks_mut().0 {
        let [r, g, b, a] = *pixel;
        if a < u8::MAX {
            *pixel = [unscaled(r, a), unscaled(g, a), unscaled(b, a), a];
        }
    }
    Ok(mixed)
}

/// A picture with alpha, as it looks on white.
pub fn flattened(picture: &Picture) -> Result<Picture<'static>> {
    picture.converted(Format::Rgb, |[r, g, b, a]| [r, g, b].map(|value| scaled(value, a) + (u8::MAX - a)))
}
