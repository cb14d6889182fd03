//! The amplitude at each frequency in a window of samples.

use std::f64::consts::TAU;

use microfft::{Complex32, real};
use reflow_pack::Result;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Window {
    Hann,
    Hamming,
    Blackman,
    Rectangular,
}

impl Window {
    /// `phase` goes once around the circle.
    fn weight(self, phase: f64) -> f64 {
        match self {
            Self::Hann => 0.5 - 0.5 * libm::cos(phase),
            Self::Hamming => 0.54 - 0.46 * libm::cos(phase),
            Self::Blackman => 0.42 - 0.5 * libm::cos(phase) + 0.08 * libm::cos(2.0 * phase),
            Self::Rectangular => 1.0,
        }
    }
}

macro_rules! transforms {
    ($($size:literal $transform:ident),+) => {
        pub const SIZES: &[usize] = &[$($size),+];

        fn transform(samples: &mut [f32]) -> Result<&mut [Complex32]> {
            match samples.len() {
                $($size => Ok(real::$transform(samples.try_into()?)),)+
                other => fail!("there is no transform of size {other}"),
            }
        }
    };
}

transforms!(
    64 rfft_64, 128 rfft_128, 256 rfft_256, 512 rfft_512, 1024 rfft_1024,
    2048 rfft_2048, 4096 rfft_4096, 8192 rfft_8192, 16384 rfft_16384
);

pub struct Analyser {
    /// They add up to 1.
    weights: Vec<f32>,
}

impl Analyser {
    pub fn new(size: usize, window: Window) -> Self {
        let weights = (0..size).map(|index| window.weight(TAU * index as f64 / size as f64));
        let total: f64 = weights.clone().sum();
        Self { weights: weights.map(|weight| (weight / total) as f32).collect() }
    }

    /// From 0 Hz to half of the sample rate. Silence makes up for too few samples, and more are ignored.
    pub fn amplitudes(&self, samples: &[f32]) -> Result<Vec<f64>> {
        let mut windowed: Vec<f32> =
            samples.iter().zip(&self.weights).map(|(sample, weight)| sample * weight).collect();
        windowed.resize(self.weights.len(), 0.0);
        let bins = transform(&mut windowed)?;
        // The two ends are real, so they share the first bin. The others have half of their amplitude in a mirror image.
        let [lowest, highest] = [bins[0].re, bins[0].im].map(|end| f64::from(end.abs()));
        let between = bins[1..].iter().map(|bin| 2.0 * libm::hypot(bin.re.into(), bin.im.into()));
        Ok([lowest].into_iter().chain(between).chain([highest]).collect())
    }
}
