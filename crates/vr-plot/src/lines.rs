//! Line plots.

use crate::axis::{Axis, Scale, is_inside};
use crate::canvas::{self, BOTTOM_MARGIN, Canvas, Frame, RIGHT_MARGIN};
use crate::legend;
use crate::style::{FAINT_INK, Stroke, Style};

/// One line of a [`LinePlot`].
#[derive(Clone, Debug)]
pub struct Series {
    name: String,
    points: Vec<(f64, f64)>,
    errors: Vec<f64>,
    band: Vec<(f64, f64)>,
    color: Option<usize>,
    stroke: Stroke,
    markers: bool,
}

impl Series {
    /// A solid line through `(x, y)` points. An empty name keeps it out of the legend.
    pub fn new(name: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self {
            name: name.into(),
            points: points.into_iter().collect(),
            errors: Vec::new(),
            band: Vec::new(),
            color: None,
            stroke: Stroke::Solid,
            markers: false,
        }
    }

    /// Picks the colour and marker by index, in place of the series' position in its plot.
    /// The ten colours repeat.
    #[must_use]
    pub fn color(mut self, index: usize) -> Self {
        self.color = Some(index);
        self
    }

    /// Draws the line in dashes.
    #[must_use]
    pub fn dashed(mut self) -> Self {
        self.stroke = Stroke::Dashed;
        self
    }

    /// Draws the line in dots.
    #[must_use]
    pub fn dotted(mut self) -> Self {
        self.stroke = Stroke::Dotted;
        self
    }

    /// Marks every point.
    #[must_use]
    pub fn markers(mut self) -> Self {
        self.markers = true;
        self
    }

    /// Adds a bar from `y − error` to `y + error` to each point, in order.
    #[must_use]
    pub fn error_bars(mut self, errors: impl IntoIterator<Item = f64>) -> Self {
        self.errors = errors.into_iter().take(self.points.len()).collect();
        self
    }

    /// Shades the range from `low` to `high` at each point, in order.
    #[must_use]
    pub fn band(mut self, ranges: impl IntoIterator<Item = (f64, f64)>) -> Self {
        self.band = ranges.into_iter().take(self.points.len()).collect();
        self
    }

    fn style(&self, position: usize) -> Style {
        let index = self.color.unwrap_or(position);
        Style { index, stroke: Some(self.stroke), markers: self.markers }
    }

    /// Each error bar as its x, its low end and its high end.
    fn bars(&self) -> impl Iterator<Item = (f64, f64, f64)> {
        self.points.iter().zip(&self.errors).map(|(&(x, y), error)| (x, y - error, y + error))
    }

    fn draw(&self, canvas: &mut Canvas, style: Style, frame: Frame, (xs, ys): (Scale, Scale)) {
        let locate = |x, y| Some((frame.x(xs.place(x)?), frame.y(ys.place(y)?)));
        let edges = self.points.iter().zip(&self.band).map(|(&(x, _), &(low, high))| {
            let top = locate(x, high)?;
            Some((top, (top.0, frame.y(ys.place(low).unwrap_or(0.0)))))
        });
        canvas.band(style.color(), &edges.collect::<Vec<_>>());
        let bars = self.bars().filter_map(|(x, low, high)| {
            let (x, top) = locate(x, high)?;
            // On a logarithmic axis a bar may reach below zero.
            let bottom = frame.y(ys.place(low).unwrap_or(0.0));
            let cap = |y| ((x - 2.5, y), (x + 2.5, y));
            Some([((x, top), (x, bottom)), cap(top), cap(bottom)])
        });
        canvas.segments(style.color(), bars.flatten());
        let points: Vec<_> = self.points.iter().map(|&(x, y)| locate(x, y)).collect();
        canvas.line(style, &points);
        if style.markers {
            canvas.markers(style, points.into_iter().flatten());
        }
    }
}

/// Lines against two axes, with a legend below.
#[derive(Clone, Debug)]
pub struct LinePlot {
    x: Axis,
    y: Axis,
    title: String,
    size: (u32, u32),
    series: Vec<Series>,
    rules: Vec<(f64, String)>,
}

impl LinePlot {
    /// An empty plot of 640 by 400 pixels.
    pub fn new(x: Axis, y: Axis) -> Self {
        Self { x, y, title: String::new(), size: (640, 400), series: Vec::new(), rules: Vec::new() }
    }

    /// Sets the heading.
    #[must_use]
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.title = title.into();
        self
    }

    /// Sets the size in pixels, at least 240 by 160. The legend adds to the height.
    #[must_use]
    pub fn size(mut self, width: u32, height: u32) -> Self {
        self.size = (width.max(240), height.max(160));
        self
    }

    /// Adds a line, on top of the earlier ones.
    #[must_use]
    pub fn series(mut self, series: Series) -> Self {
        self.series.push(series);
        self
    }

    /// Marks a value of x with a labelled vertical line.
    #[must_use]
    pub fn rule(mut self, x: f64, label: impl Into<String>) -> Self {
        self.rules.push((x, label.into()));
        self
    }

    /// The plot as an SVG document.
    pub fn to_svg(&self) -> String {
        let (width, height) = (f64::from(self.size.0), f64::from(self.size.1));
        let (xs, ys) = self.scales();
        let top = canvas::top_margin(&self.title);
        let area_height = height - top - BOTTOM_MARGIN;
        let y_ticks = ys.ticks((area_height / 28.0).min(9.0) as usize);
        let widest = y_ticks.iter().map(|tick| canvas::text_width(&tick.label)).fold(0.0, f64::max);
        let left = 26.0 + widest.max(24.0);
        let frame = Frame { left, top, width: width - left - RIGHT_MARGIN, height: area_height };

        let mut canvas = Canvas::default();
        canvas.x_axis(frame, &xs.ticks((frame.width / 48.0).min(9.0) as usize), &self.x.label);
        canvas.y_axis(frame, &y_ticks, &self.y.label);
        for (x, label) in &self.rules {
            let Some(x) = xs.place(*x).filter(|&at| is_inside(at)).map(|at| frame.x(at)) else {
                continue;
            };
            canvas.segments(FAINT_INK, [((x, frame.y(0.0)), (x, frame.y(1.0)))]);
            canvas.upright_text((x - 4.0, top + 4.0), "end", &canvas::shorten(label, area_height));
        }
        let styled = || self.series.iter().enumerate().map(|(i, series)| (series, series.style(i)));
        canvas.clipped(frame, |canvas| {
            styled().for_each(|(series, style)| series.draw(canvas, style, frame, (xs, ys)));
        });
        let entries = styled().map(|(series, style)| (series.name.as_str(), style));
        let bottom = legend::draw(&mut canvas, entries, height, width);
        canvas.finish(&self.title, width, bottom)
    }

    fn scales(&self) -> (Scale, Scale) {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let bar_ends = self.series.iter().flat_map(Series::bars).flat_map(|(_, a, b)| [a, b]);
        let band_ends = self.series.iter().flat_map(|s| &s.band).flat_map(|&(a, b)| [a, b]);
        (
            self.x.fit(points().map(|point| point.0).chain(self.rules.iter().map(|rule| rule.0))),
            self.y.fit(points().map(|point| point.1).chain(bar_ends).chain(band_ends)),
        )
    }
}
