pub mod actors;
mod alpha;
mod canvas;
mod codecs;
mod frame;
mod gaussian;
mod orientation;
mod picture;
mod resample;
