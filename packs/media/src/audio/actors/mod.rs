mod encode;
mod filter;
mod gain;
mod input;
mod spectrum;

pub use encode::Encode;
pub use filter::Filter;
pub use gain::Gain;
pub use input::Input;
pub use spectrum::Spectrum;
