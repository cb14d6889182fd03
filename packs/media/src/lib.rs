//! `reflow.pack.media`: pictures and sound. `docs/media.md` is its manual.

/// Fails the tick, with a formatted reason.
macro_rules! fail {
    ($($reason:tt)+) => {
        return Err(reflow_pack::Error::new(format_args!($($reason)+)))
    };
}

mod audio;
mod file;
mod image;
mod keys;
mod memory;

reflow_pack::export!(
    image::actors::Input,
    image::actors::Decode,
    image::actors::Encode,
    image::actors::Resize,
    image::actors::Crop,
    image::actors::Blur,
    image::actors::DrawBoxes,
    image::actors::Grayscale,
    image::actors::BrightnessContrast,
    audio::actors::Input,
    audio::actors::Encode,
    audio::actors::Gain,
    audio::actors::Filter,
    audio::actors::Spectrum,
);
