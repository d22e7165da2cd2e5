//! The SVG elements that plots are made of.

use crate::axis::Tick;
use crate::style::{FAINT_INK, GRID, INK, Style};

/// Pixels from the left and from the top.
pub(crate) type Point = (f64, f64);

/// The room above the plot area when there is a title, and when there is none.
const TOP_MARGINS: (f64, f64) = (32.0, 12.0);
/// The room below the plot area for tick labels and the axis label.
pub(crate) const BOTTOM_MARGIN: f64 = 42.0;
pub(crate) const RIGHT_MARGIN: f64 = 18.0;

/// A generous guess at a character's width, since the reader's browser picks the font.
const CHARACTER_WIDTH: f64 = 6.6;

pub(crate) fn text_width(text: &str) -> f64 {
    text.chars().count() as f64 * CHARACTER_WIDTH
}

pub(crate) fn shorten(text: &str, width: f64) -> String {
    if text_width(text) <= width {
        return text.to_owned();
    }
    let kept = ((width / CHARACTER_WIDTH) as usize).saturating_sub(1);
    text.chars().take(kept).chain(['…']).collect()
}

pub(crate) fn top_margin(title: &str) -> f64 {
    if title.is_empty() { TOP_MARGINS.1 } else { TOP_MARGINS.0 }
}

/// The plot area.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub(crate) left: f64,
    pub(crate) top: f64,
    pub(crate) width: f64,
    pub(crate) height: f64,
}

impl Frame {
    pub(crate) fn x(&self, place: f64) -> f64 {
        self.left + place * self.width
    }

    pub(crate) fn y(&self, place: f64) -> f64 {
        self.top + (1.0 - place) * self.height
    }
}

#[derive(Default)]
pub(crate) struct Canvas {
    body: String,
}

impl Canvas {
    pub(crate) fn text(&mut self, (x, y): Point, anchor: &str, text: &str) {
        let (x, y, text) = (round(x), round(y), escape(text));
        self.body += &format!(r#"<text x="{x}" y="{y}" text-anchor="{anchor}">{text}</text>"#);
    }

    /// Text that reads upwards.
    pub(crate) fn upright_text(&mut self, (x, y): Point, anchor: &str, text: &str) {
        self.body += r#"<g transform="rotate(-90)">"#;
        self.text((-y, x), anchor, text);
        self.body += "</g>";
    }

    /// Thin straight lines.
    pub(crate) fn segments(&mut self, color: &str, ends: impl IntoIterator<Item = (Point, Point)>) {
        let data: String =
            ends.into_iter().map(|(a, b)| format!("M{}L{}", pair(a), pair(b))).collect();
        if !data.is_empty() {
            self.body += &format!(r#"<path stroke="{color}" d="{data}"/>"#);
        }
    }

    /// The line through `points`, broken wherever one is missing.
    pub(crate) fn line(&mut self, style: Style, points: &[Option<Point>]) {
        let Some(stroke) = style.stroke else { return };
        let mut data = String::new();
        for run in points.split(Option::is_none) {
            let mut pairs: Vec<String> = run.iter().flatten().copied().map(pair).collect();
            pairs.dedup();
            match run {
                [] => {}
                // A line of one point would be invisible.
                &[Some(point)] if !style.markers => self.markers(style, [point]),
                _ => data += &format!("M{}", pairs.join(" ")),
            }
        }
        if !data.is_empty() {
            let (color, stroke) = (style.color(), stroke.attributes());
            self.body += &format!(r#"<path fill="none" stroke="{color}" {stroke} d="{data}"/>"#);
        }
    }

    /// Shades the area between the two points of each pair, broken wherever a pair is missing.
    pub(crate) fn band(&mut self, color: &str, edges: &[Option<(Point, Point)>]) {
        let mut data = String::new();
        for run in edges.split(Option::is_none).filter(|run| run.len() > 1) {
            let upper = run.iter().flatten().map(|edge| edge.0);
            let lower = run.iter().flatten().rev().map(|edge| edge.1);
            data += &format!("M{}z", upper.chain(lower).map(pair).collect::<Vec<_>>().join(" "));
        }
        if !data.is_empty() {
            self.body += &format!(r#"<path fill="{color}" fill-opacity="0.2" d="{data}"/>"#);
        }
    }

    pub(crate) fn markers(&mut self, style: Style, points: impl IntoIterator<Item = Point>) {
        let data: String =
            points.into_iter().map(|point| format!("M{}{}", pair(point), style.marker())).collect();
        if !data.is_empty() {
            self.body += &format!(r#"<path fill="{}" d="{data}"/>"#, style.color());
        }
    }

    /// Hides what `draw` puts outside `frame`. A nested viewport needs no id, unlike a clip path.
    pub(crate) fn clipped(&mut self, frame: Frame, draw: impl FnOnce(&mut Self)) {
        let [x, y, width, height] = [frame.left, frame.top, frame.width, frame.height].map(round);
        self.body += &format!(
            r#"<svg x="{x}" y="{y}" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}">"#
        );
        draw(self);
        self.body += "</svg>";
    }

    /// The horizontal axis with its grid lines.
    pub(crate) fn x_axis(&mut self, frame: Frame, ticks: &[Tick], label: &str) {
        let (top, bottom) = (frame.y(1.0), frame.y(0.0));
        self.segments(GRID, ticks.iter().map(|t| ((frame.x(t.at), top), (frame.x(t.at), bottom))));
        self.segments(FAINT_INK, [((frame.x(0.0), bottom), (frame.x(1.0), bottom))]);
        for tick in ticks {
            self.text((frame.x(tick.at), bottom + 16.0), "middle", &tick.label);
        }
        self.text((frame.x(0.5), bottom + 34.0), "middle", &shorten(label, frame.width));
    }

    /// The vertical axis with its grid lines.
    pub(crate) fn y_axis(&mut self, frame: Frame, ticks: &[Tick], label: &str) {
        let (left, right) = (frame.x(0.0), frame.x(1.0));
        self.segments(GRID, ticks.iter().map(|t| ((left, frame.y(t.at)), (right, frame.y(t.at)))));
        self.segments(FAINT_INK, [((left, frame.y(0.0)), (left, frame.y(1.0)))]);
        for tick in ticks {
            self.text((left - 6.0, frame.y(tick.at) + 4.0), "end", &tick.label);
        }
        self.upright_text((15.0, frame.y(0.5)), "middle", &shorten(label, frame.height + 30.0));
    }

    pub(crate) fn finish(self, title: &str, width: f64, height: f64) -> String {
        let (middle, height) = (round(width / 2.0), height.ceil());
        let mut svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica,Arial,sans-serif" font-size="12" fill="{INK}" stroke-linejoin="round">"#
        );
        let mut heading = String::new();
        if !title.is_empty() {
            svg += &format!("<title>{}</title>", escape(title));
            heading = format!(
                r#"<text x="{middle}" y="20" text-anchor="middle" font-size="13" font-weight="bold">{}</text>"#,
                escape(&shorten(title, width - 20.0))
            );
        }
        format!(
            r#"{svg}<rect width="100%" height="100%" fill="white"/>{heading}{}</svg>"#,
            self.body
        ) + "\n"
    }
}

fn round(pixels: f64) -> f64 {
    (pixels * 10.0).round() / 10.0
}

fn pair((x, y): Point) -> String {
    format!("{},{}", round(x), round(y))
}

fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '\t' | '\n' | '\r' => escaped.push(' '),
            // XML has no way to write these, escaped or not.
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}
