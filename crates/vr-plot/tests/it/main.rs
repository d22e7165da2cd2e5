//! Plots, read back with an independent XML parser.

use roxmltree::Document;
use vr_plot::{Axis, DotPlot, LinePlot, Series};

const FIRST_COLOR: &str = "#0072b2";

fn texts(svg: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap_or_default().to_owned()).collect()
}

/// The `x` or `y` of the text `label`.
fn position(svg: &str, label: &str, coordinate: &str) -> f64 {
    let document = Document::parse(svg).unwrap();
    let node = document.descendants().find(|node| node.text() == Some(label));
    node.expect(label).attribute(coordinate).unwrap().parse().unwrap()
}

/// The numbers in each subpath of the first path that has the first colour as its `paint`.
fn subpaths(svg: &str, paint: &str) -> Vec<Vec<f64>> {
    let document = Document::parse(svg).unwrap();
    let path = document.descendants().find(|node| node.attribute(paint) == Some(FIRST_COLOR));
    let data = path.unwrap().attribute("d").unwrap();
    let numbers = |text: &str| text.split([' ', ',', 'L']).map(|n| n.parse().unwrap()).collect();
    data.split('M').skip(1).map(|part| numbers(part.split('m').next().unwrap())).collect()
}

fn plot(y: Axis, series: Series) -> String {
    LinePlot::new(Axis::linear("x"), y).series(series).to_svg()
}

#[test]
fn points_lie_at_their_tick_labels() {
    let points = [(0.0, 1.0), (20.0, 1e-4), (60.0, 1e-6)];
    let svg = plot(Axis::log("y"), Series::new("", points));
    let line = &subpaths(&svg, "stroke")[0];
    assert!((line[2] - position(&svg, "20", "x")).abs() < 0.11);
    // A label's baseline is 4 pixels below its tick.
    assert!((line[3] + 4.0 - position(&svg, "10⁻⁴", "y")).abs() < 0.11);
    assert!(((line[3] - line[1]) / (line[5] - line[3]) - 2.0).abs() < 0.01);
}

#[test]
fn a_band_runs_along_its_highs_and_back_along_its_lows() {
    let series = Series::new("", [(0.0, 2.0), (10.0, 4.0)]).band([(0.0, 4.0), (2.0, 8.0)]);
    let svg = plot(Axis::linear("y"), series).replace("z\"/>", "\"/>");
    let outline = &subpaths(&svg, "fill")[0];
    let heights = outline.iter().skip(1).step_by(2);
    assert_eq!(outline.len(), 8);
    for (height, label) in heights.zip(["4", "8", "2", "0"]) {
        let document = Document::parse(&svg).unwrap();
        let is_y_label = |node: &roxmltree::Node| {
            node.text() == Some(label) && node.attribute("text-anchor") == Some("end")
        };
        let tick = document.descendants().find(is_y_label).unwrap().attribute("y").unwrap();
        assert!((height + 4.0 - tick.parse::<f64>().unwrap()).abs() < 0.11, "{label}");
    }
}

#[test]
fn a_reversed_axis_runs_from_high_to_low() {
    let svg = LinePlot::new(Axis::log("l1").reversed(), Axis::linear("weight"))
        .series(Series::new("", [(1e-1, 0.0), (1e-6, 3.0)]))
        .rule(1e-3, "best")
        .to_svg();
    assert!(position(&svg, "10⁻²", "x") < position(&svg, "10⁻⁵", "x"));
    assert!(texts(&svg).contains(&"best".to_owned()));
}

#[test]
fn values_that_cannot_be_shown_break_the_line() {
    let ys = [1.0, 0.5, 0.0, 0.2, 0.1, f64::NAN, 0.05, 0.01];
    let svg = plot(Axis::log("y"), Series::new("", (0..).map(f64::from).zip(ys)));
    assert_eq!(subpaths(&svg, "stroke").iter().map(Vec::len).collect::<Vec<_>>(), [4, 4, 4]);
}

#[test]
fn error_bars_span_the_error_and_fit_in_the_range() {
    let series = Series::new("", [(1.0, 100.0), (2.0, 110.0)]).error_bars([40.0, 1.0]);
    let svg = plot(Axis::linear("y"), series);
    let bar = &subpaths(&svg, "stroke")[0];
    assert!((bar[1] + 4.0 - position(&svg, "140", "y")).abs() < 0.11);
    assert!((bar[3] + 4.0 - position(&svg, "60", "y")).abs() < 0.11);
}

#[test]
fn any_range_gives_finite_coordinates_and_distinct_ticks() {
    let values = [0.0, 5e-324, 1e-200, 1.0, 1.0 + 1e-9, 1.3, -7.0, 1e200, f64::MAX, f64::NAN];
    for (a, b) in values.iter().flat_map(|&a| values.map(|b| (a, b))) {
        for axis in [Axis::linear("y"), Axis::log("y"), Axis::log("y").min(b).max(a)] {
            let svg = plot(axis, Series::new("", [(1e7, a), (2e7, b)]).markers());
            assert!(!svg.contains("NaN") && !svg.contains("inf"), "{a} to {b}: {svg}");
            let mut labels = texts(&svg);
            let count = labels.len();
            labels.dedup();
            assert!(
                labels.len() == count || a.min(b) == 5e-324 || a.max(b) == 5e-324,
                "{a} to {b}: {svg}"
            );
        }
    }
}

#[test]
fn labels_stay_text() {
    let label = "</text><script>a & \"b\"</script>";
    let lines = LinePlot::new(Axis::linear(label), Axis::linear(label))
        .title(label)
        .rule(0.0, label)
        .series(Series::new(label, [(0.0, 1.0)]));
    let dots = DotPlot::new(Axis::log(label)).title(label).row(label, [(label, 1.0)]);
    for (svg, uses) in [(lines.to_svg(), 5), (dots.to_svg(), 4)] {
        assert_eq!(texts(&svg).iter().filter(|text| *text == label).count(), uses);
    }
    let svg = plot(Axis::linear("a\0b\u{1b}"), Series::new("n".repeat(500), []));
    assert!(texts(&svg).contains(&"a\u{fffd}b\u{fffd}".to_owned()));
    assert!(texts(&svg).iter().any(|text| text.starts_with("nnn") && text.ends_with('…')));
}

#[test]
fn dots_lie_in_their_row_at_their_value() {
    let svg = DotPlot::new(Axis::log("ms"))
        .row("first", [("ours", 100.0), ("theirs", 3.0)])
        .row("second", [("theirs", 9000.0), ("ours", f64::INFINITY)])
        .to_svg();
    let dot = &subpaths(&svg, "fill")[0];
    assert!((dot[0] - position(&svg, "100", "x")).abs() < 0.11);
    assert!((dot[1] + 4.0 - position(&svg, "first", "y")).abs() < 0.11);
    assert_eq!(texts(&svg).iter().filter(|text| *text == "theirs").count(), 1);
}
