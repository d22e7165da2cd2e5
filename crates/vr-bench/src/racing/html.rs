//! Small pieces of HTML.

pub(super) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// A table whose cells are already HTML.
pub(super) fn table(
    class: &str,
    headings: &[&str],
    rows: impl IntoIterator<Item = Vec<String>>,
) -> String {
    let head: String = headings.iter().map(|heading| format!("<th>{heading}</th>")).collect();
    let row = |cells: Vec<String>| format!("<tr><td>{}</td></tr>\n", cells.join("</td><td>"));
    let body: String = rows.into_iter().map(row).collect();
    format!(
        "<div class=\"scroll\"><table class=\"{class}\">\n<thead><tr>{head}</tr></thead>\n\
         <tbody>\n{body}</tbody></table></div>\n"
    )
}

pub(super) fn aside(text: &str) -> String {
    format!("<span class=\"aside\">{text}</span>")
}

/// A power of ten written out, such as 3.1×10⁻⁸.
pub(super) fn scientific(value: f64) -> String {
    let text = format!("{value:.1e}");
    let Some((digits, exponent)) = text.split_once('e').filter(|_| value != 0.0) else {
        return value.to_string();
    };
    let power = format!("10<sup>{}</sup>", exponent.replace('-', "−"));
    if digits == "1.0" { power } else { format!("{digits}×{power}") }
}
