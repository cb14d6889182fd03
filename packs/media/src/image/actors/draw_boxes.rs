use reflow_pack::{Actor, Config, Error, Inputs, Outputs, Result, Template, Value};
use schemars::JsonSchema;
use serde::Deserialize;

use super::grayscale::luma;
use crate::image::canvas::{Canvas, Color, GLYPH_SIDE};
use crate::image::frame::{self, Frame};
use crate::image::picture::{Format, Picture};

/// Without a thickness, a line is one pixel for so many of the picture's longer side.
const SIDE_PER_THICKNESS: u32 = 400;

#[derive(Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
struct Settings {
    /// As `#rrggbb`.
    #[schemars(regex(pattern = "^#[0-9a-fA-F]{6}$"))]
    color: String,
    /// Of the lines, in pixels; text and keypoints grow with it. By default it suits the picture's size.
    #[schemars(range(min = 1, max = 200))]
    thickness: Option<u32>,
    /// Writes each label and score above its box.
    labels: bool,
    /// Marks each keypoint with a dot.
    keypoints: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { color: "#00ff00".into(), thickness: None, labels: true, keypoints: true }
    }
}

#[derive(Deserialize)]
struct Point {
    x: f64,
    y: f64,
}

#[derive(Deserialize)]
struct Detection {
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    score: Option<f64>,
    label: Option<String>,
    keypoints: Option<Vec<Point>>,
}

impl Detection {
    fn all_in(list: &Value) -> Result<Vec<Self>> {
        let parse = |(number, item): (usize, &Value)| {
            item.parse().map_err(|error| Error::new(format_args!("detection {number}: {error}")))
        };
        (1..).zip(list.as_array().unwrap_or_default()).map(parse).collect()
    }

    fn caption(&self) -> String {
        let score = self.score.map(|score| format!("{score:.2}"));
        format!("{} {}", self.label.as_deref().unwrap_or_default(), score.unwrap_or_default()).trim().into()
    }
}

/// The range of an `i32` leaves room for sums.
fn pixel(coordinate: f64) -> i64 {
    (coordinate.round() as i32).into()
}

pub struct DrawBoxes {
    settings: Settings,
    color: Color,
}

impl DrawBoxes {
    /// Above the corner, or as near to that as the picture allows.
    fn draw_caption(&self, canvas: &mut Canvas, left: i64, top: i64, text: &str, thickness: i64) {
        let scale = (thickness + 1) / 2;
        let width = (text.chars().count() as i64 * GLYPH_SIDE + 2) * scale;
        let height = (GLYPH_SIDE + 2) * scale;
        let (left, top) = (left.min(i64::from(canvas.size.width) - width).max(0), (top - height).max(0));
        canvas.fill(left..left + width, top..top + height, self.color);
        let ink = if luma(self.color) > 127 { 0 } else { u8::MAX };
        canvas.text(left + scale, top + scale, text, scale, [ink; 3]);
    }

    fn draw(&self, canvas: &mut Canvas, detection: &Detection) {
        let (width, height) = (canvas.size.width, canvas.size.height);
        let thickness =
            self.settings.thickness.unwrap_or((width.max(height) / SIDE_PER_THICKNESS).max(2)).into();
        let (left, right) = (pixel(detection.x), pixel(detection.x + detection.width));
        let (top, bottom) = (pixel(detection.y), pixel(detection.y + detection.height));
        canvas.outline(left..right, top..bottom, thickness, self.color);
        if self.settings.keypoints {
            for point in detection.keypoints.iter().flatten() {
                canvas.disc(pixel(point.x), pixel(point.y), thickness, self.color);
            }
        }
        let is_visible = left.max(0) < right.min(width.into()) && top.max(0) < bottom.min(height.into());
        let caption = detection.caption();
        if self.settings.labels && is_visible && !caption.is_empty() {
            self.draw_caption(canvas, left, top, &caption, thickness);
        }
    }

    fn apply<'a>(&self, mut picture: Picture<'a>, detections: &Value) -> Result<Picture<'a>> {
        let detections = Detection::all_in(detections)?;
        if picture.format == Format::Gray {
            picture = picture.converted(Format::Rgb, |[gray]| [gray; 3])?;
        }
        let mut canvas = Canvas::new(&mut picture)?;
        for detection in &detections {
            self.draw(&mut canvas, detection);
        }
        Ok(picture)
    }
}

impl Actor for DrawBoxes {
    fn template() -> Template {
        Template::new("tpl_image_draw_boxes")
            .description("Draws a list of detections on a frame. It takes one packet from each inport.")
            .described_inport("image", "object", frame::PORT_DESCRIPTION)
            .described_inport(
                "detections",
                "array",
                "Any number of `{ x, y, width, height, score, label, keypoints }`, in the frame's pixels.",
            )
            .described_outport("out", "object", "The frame with the boxes. A gray8 one becomes rgb8.")
            .await_all_inports()
            .config::<Settings>()
    }

    fn create(config: &Config) -> Result<Self> {
        let settings: Settings = config.parse()?;
        let [_, r, g, b] = u32::from_str_radix(settings.color.trim_start_matches('#'), 16)?.to_be_bytes();
        Ok(Self { settings, color: [r, g, b] })
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        let detections = inputs.value("detections")?;
        Frame::read(inputs, "image")?.changed(|picture| self.apply(picture, &detections))?.send(out)
    }
}
