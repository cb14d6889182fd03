use fast_image_resize::{CropBox, FilterType, ResizeAlg};
use reflow_pack::{Actor, Config, Inputs, Outputs, Result, Template};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::image::alpha;
use crate::image::frame::{Frame, filter_template};
use crate::image::picture::{MOST_SIDE, Picture, Size};
use crate::image::resample::{Method, resample};

#[derive(Clone, Copy, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
enum Fit {
    Inside,
    Cover,
    Fill,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
enum Filter {
    Nearest,
    Bilinear,
    Bicubic,
    Lanczos3,
}

#[derive(Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Resize {
    /// In pixels. Without it, the width follows from the height.
    #[schemars(range(min = 1, max = MOST_SIDE))]
    width: Option<u32>,
    /// In pixels. Without it, the height follows from the width.
    #[schemars(range(min = 1, max = MOST_SIDE))]
    height: Option<u32>,
    /// With both sides: `inside` keeps the whole picture, `cover` cuts it to its middle, and `fill` stretches it.
    fit: Fit,
    /// How pixels are mixed, from the quickest to the sharpest.
    filter: Filter,
    /// Whether a picture may grow.
    enlarge: bool,
}

impl Default for Resize {
    fn default() -> Self {
        Self { width: None, height: None, fit: Fit::Inside, filter: Filter::Lanczos3, enlarge: true }
    }
}

impl Resize {
    fn size_for(&self, source: Size) -> Result<Size> {
        let (width, height) = (f64::from(source.width), f64::from(source.height));
        let across = self.width.map(|wanted| f64::from(wanted) / width);
        let down = self.height.map(|wanted| f64::from(wanted) / height);
        let most = if self.enlarge { f64::INFINITY } else { 1.0 };
        let (across, down) = match (across, down, self.fit) {
            (Some(across), Some(down), Fit::Fill) => (across.min(most), down.min(most)),
            (Some(across), Some(down), Fit::Cover) => {
                let excess = (across.max(down) / most).max(1.0);
                (across / excess, down / excess)
            }
            _ => {
                let scale = across.into_iter().chain(down).fold(most, f64::min);
                (scale, scale)
            }
        };
        let side = |exact: f64| (exact.round() as u64).max(1);
        Size::new(side(width * across), side(height * down))
    }

    fn method(&self, source: Size, size: Size) -> Method {
        let algorithm = match self.filter {
            Filter::Nearest => ResizeAlg::Nearest,
            Filter::Bilinear => ResizeAlg::Convolution(FilterType::Bilinear),
            Filter::Bicubic => ResizeAlg::Convolution(FilterType::CatmullRom),
            Filter::Lanczos3 => ResizeAlg::Convolution(FilterType::Lanczos3),
        };
        let cuts = self.fit == Fit::Cover && self.width.and(self.height).is_some();
        let part = if cuts {
            CropBox::fit_src_into_dst_size(source.width, source.height, size.width, size.height, None)
        } else {
            CropBox { left: 0.0, top: 0.0, width: source.width.into(), height: source.height.into() }
        };
        Method { part, algorithm }
    }

    fn apply<'a>(&self, picture: Picture<'a>) -> Result<Picture<'a>> {
        let size = self.size_for(picture.size)?;
        let method = self.method(picture.size, size);
        let resize = |source: &Picture| resample(source, size, method);
        match self.filter {
            _ if size == picture.size => Ok(picture),
            Filter::Nearest => resize(&picture),
            _ => alpha::weighted(&picture, resize),
        }
    }
}

impl Actor for Resize {
    fn template() -> Template {
        filter_template("tpl_image_resize", "Scales a frame to a width, a height or both.").config::<Self>()
    }

    fn create(config: &Config) -> Result<Self> {
        let resize: Self = config.parse()?;
        if resize.width.or(resize.height).is_none() {
            fail!("set width, height or both");
        }
        Ok(resize)
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        Frame::read(inputs, "in")?.changed(|picture| self.apply(picture))?.send(out)
    }
}
