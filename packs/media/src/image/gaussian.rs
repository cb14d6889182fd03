//! A Gaussian blur, down the columns and then along the rows. Beyond an edge, its pixels repeat.

use reflow_pack::Result;

use super::picture::Picture;

/// Beyond this many standard deviations, the weights add up to less than one level in 255.
const REACH: f64 = 3.0;

fn weights(sigma: f64) -> Vec<f32> {
    let radius = (sigma * REACH).ceil() as i32;
    let bell = (-radius..=radius).map(|at| libm::exp(-f64::from(at * at) / (2.0 * sigma * sigma)));
    let total: f64 = bell.clone().sum();
    bell.map(|weight| (weight / total) as f32).collect()
}

fn add_weighted<T: Copy + Into<f32>>(sums: &mut [f32], values: &[T], weight: f32) {
    for (sum, value) in sums.iter_mut().zip(values) {
        *sum += weight * (*value).into();
    }
}

pub fn blur(picture: &Picture, sigma: f64) -> Result<Picture<'static>> {
    let weights = weights(sigma);
    let radius = weights.len() / 2;
    let (channels, row_bytes) = (picture.format.channels(), picture.row_bytes());
    let (margin, last_row) = (radius * channels, picture.size.height as usize - 1);
    let mut padded = vec![0.0; margin + row_bytes + margin];
    let mut sums = vec![0.0; row_bytes];
    let mut blurred = Picture::blank(picture.size, picture.format)?;
    for (y, row) in blurred.pixels_mut()?.chunks_exact_mut(row_bytes).enumerate() {
        padded.fill(0.0);
        for (tap, weight) in weights.iter().enumerate() {
            let start = (y + tap).saturating_sub(radius).min(last_row) * row_bytes;
            add_weighted(&mut padded[margin..], &picture.data[start..][..row_bytes], *weight);
        }
        let right = margin + row_bytes;
        for at in 0..margin {
            padded[at] = padded[margin + at % channels];
            padded[right + at] = padded[right - channels + at % channels];
        }
        sums.fill(0.5);
        for (tap, weight) in weights.iter().enumerate() {
            add_weighted(&mut sums, &padded[tap * channels..], *weight);
        }
        for (value, sum) in row.iter_mut().zip(&sums) {
            *value = *sum as u8;
        }
    }
    Ok(blurred)
}
