use reflow_pack::{Actor, Config, Inputs, Outputs, Result, Template};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::image::frame::{Frame, filter_template};
use crate::image::picture::Picture;
use crate::image::{alpha, gaussian};

#[derive(Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Blur {
    /// The standard deviation, in pixels. The time grows with it.
    #[schemars(range(min = 0.1, max = 100))]
    sigma: f64,
}

impl Default for Blur {
    fn default() -> Self {
        Self { sigma: 2.0 }
    }
}

impl Actor for Blur {
    fn template() -> Template {
        filter_template("tpl_image_blur", "Applies a Gaussian blur.").config::<Self>()
    }

    fn create(config: &Config) -> Result<Self> {
        config.parse()
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        let blur = |picture: &Picture| gaussian::blur(picture, self.sigma);
        Frame::read(inputs, "in")?.changed(|picture| alpha::weighted(&picture, blur))?.send(out)
    }
}
