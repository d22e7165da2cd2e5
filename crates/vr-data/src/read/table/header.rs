//! Telling a header from a first row of data.

use super::head::{Row, column, is_numeric};
use super::names::{is_label_name, names_every_feature};
use crate::error::{Error, Result, quoted};
use crate::spelling::{Kind, is_date_or_amount};
use crate::{ReadOptions, Role, Setting, number};

/// Whether `first` names the columns of `rest`. It is an error if that cannot be told.
pub(super) fn is_header(first: &Row, rest: &[Row], options: &ReadOptions) -> Result<bool> {
    let texts = first.names();
    if options.schema.as_ref().is_some_and(|schema| names_every_feature(&texts, schema)) {
        return Ok(true);
    }
    let positions = |wanted| (0..texts.len()).filter(move |&at| first.kinds[at] == wanted);
    let words_above_numbers = || positions(Kind::Word).filter(|&at| is_numeric(rest, at));
    let word_above_numbers = words_above_numbers().next();
    let numbers: Vec<_> =
        positions(Kind::Number).map(|at| number::whole(texts[at].as_bytes())).collect();
    if numbers.is_empty() {
        let has_numbers = (0..texts.len()).any(|at| is_numeric(rest, at));
        return Ok(word_above_numbers.is_some()
            || (!has_numbers && heads_text(first, &texts, rest, options)));
    }
    // pandas numbers nameless columns from 0, and years make names too.
    let counts_up = numbers.len() > 1
        && numbers.array_windows().all(|[a, b]| a.is_some_and(|a| a.checked_add(1) == *b));
    let from_zero = counts_up && numbers[0] == Some(0);
    let is_year = |number: Option<u64>| number.is_some_and(|year| (1800..2200).contains(&year));
    let years = numbers.iter().copied().all(is_year);
    let lone_words = || positions(Kind::Word).filter(|&at| !recurs(first, rest, at));
    // A lone `y` may be a yes.
    let names_label = lone_words().any(|at| {
        let (is_sure, is_stray) = (texts[at].len() > 1, is_numeric(rest, at));
        is_label_name(&texts[at])
            && if counts_up { is_sure || is_stray } else { is_sure && is_stray }
    });
    if names_label
        || words_above_numbers().count() > numbers.len()
        || (counts_up && years && word_above_numbers.is_some())
        || (from_zero && first.cells[0].is_empty() && has_row_numbers(rest))
    {
        return Ok(true);
    }
    let below =
        || positions(Kind::Number).flat_map(|at| column(rest, at)).map(|(cell, _)| &cell.text);
    let is_unlike_the_rest = if years {
        below().any(|cell| !is_year(number::whole(cell)))
    } else if from_zero {
        numbers.len() >= 6 || numbers.len() >= 3 && below().any(|cell| cell.contains(&b'.'))
    } else {
        numbers.len() >= 4 && rest.len() >= 10 && lone_words().next().is_some()
    };
    let (position, message) = match word_above_numbers {
        Some(_) if years && is_unlike_the_rest => return Ok(true),
        Some(at) => {
            (at, format!("{} is not a number, unless this row is the header", quoted(&texts[at])))
        }
        None if counts_up && is_unlike_the_rest => {
            (0, "the row's numbers count up by one, so it may be a header or data".to_owned())
        }
        None => return Ok(false),
    };
    let error = Error::ambiguous(message).at_line(first.line()).at_column(position + 1);
    Err(error.settled_by(&[Setting::Header]))
}

fn has_row_numbers(rows: &[Row]) -> bool {
    column(rows, 0).all(|(cell, _)| number::whole(&cell.text).is_some())
}

/// In a table of nothing but text, names are told from categories by not coming again.
fn heads_text(first: &Row, texts: &[String], rest: &[Row], options: &ReadOptions) -> bool {
    let known = options.schema.iter().flat_map(|schema| schema.columns());
    let is_known = |role: &Role| match role {
        Role::Categories(all) => texts.iter().any(|text| all.binary_search(text).is_ok()),
        _ => false,
    };
    let is_like_the_next = |at: usize| {
        let own = is_date_or_amount(&first.cells[at].text);
        options.interprets
            && own.contains(&true)
            && column(rest, at).take(1).any(|(cell, _)| is_date_or_amount(&cell.text) == own)
    };
    first.kinds.contains(&Kind::Word)
        && !known.map(|column| &column.role).any(is_known)
        && !(0..texts.len()).any(|at| recurs(first, rest, at) || is_like_the_next(at))
}

fn recurs(first: &Row, rest: &[Row], position: usize) -> bool {
    let name = &first.cells[position];
    !name.is_empty() && column(rest, position).any(|(cell, _)| cell.text == name.text)
}
