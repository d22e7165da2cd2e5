//! A text column as categories.

use std::collections::HashMap;

use super::tally::Tally;
use crate::{spelling, strings};

/// The code of a category that the schema lacks.
pub(crate) const UNKNOWN: u32 = u32::MAX;

pub(super) struct Categories {
    /// In ascending order.
    pub(super) names: Vec<String>,
    /// For each of the tally's entries, a position in `names`, or [`UNKNOWN`].
    pub(super) places: Vec<u32>,
    /// The texts that are none of `names`.
    pub(super) unknown: Vec<String>,
}

impl Categories {
    /// The texts that `rows` have, as they are or as the `known` categories of a schema.
    pub(super) fn of(tally: &Tally, rows: &[usize], known: &[String]) -> Self {
        let counts = tally.counts_in(rows);
        let text = |code: usize| &tally.entries[code].text;
        let mut present: Vec<usize> = (0..counts.len()).filter(|&code| counts[code] > 0).collect();
        present.sort_unstable_by_key(|&code| text(code));
        let found: Vec<String> = present.iter().map(|&code| text(code).clone()).collect();
        let mut places = vec![UNKNOWN; counts.len()];
        if known.is_empty() {
            (0..).zip(present).for_each(|(place, code)| places[code] = place);
            return Self { names: found, places, unknown: Vec::new() };
        }
        let mut unknown = Vec::new();
        for (code, place) in present.into_iter().zip(places_among(&found, known)) {
            places[code] = place;
            if place == UNKNOWN {
                unknown.push(text(code).clone());
            }
        }
        Self { names: known.to_vec(), places, unknown }
    }
}

/// The position of each name in `known`, which ascend, or that of the only one that looks like it.
pub(crate) fn places_among(names: &[String], known: &[String]) -> Vec<u32> {
    let by_key = |key: fn(&str) -> Option<String>| {
        let mut places = HashMap::new();
        for (at, key) in (0..).zip(known).filter_map(|(at, known)| Some((at, key(known)?))) {
            places.entry(key).and_modify(|at| *at = UNKNOWN).or_insert(at);
        }
        places
    };
    let keys: [fn(&str) -> Option<String>; 2] = [|name| Some(strings::fold(name)), as_number];
    let mut alike = None;
    let place = |name: &String| {
        known.binary_search(name).map(|at| at as u32).unwrap_or_else(|_| {
            let alike = alike.get_or_insert_with(|| keys.map(by_key));
            let found = keys.iter().zip(alike).find_map(|(key, places)| places.get(&key(name)?));
            found.copied().unwrap_or(UNKNOWN)
        })
    };
    names.iter().map(place).collect()
}

/// One spelling for `1`, `1.0` and `01`. Longer codes than a double can tell apart have none.
fn as_number(name: &str) -> Option<String> {
    const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    let number = spelling::plain_value(name.as_bytes())?;
    (number.abs() < EXACT).then(|| (number + 0.0).to_string())
}

/// Two of `names` that are probably one, typed in two ways.
pub(super) fn look_alikes(names: &[String]) -> Option<(&str, &str)> {
    const MOST_COMPARED: usize = 100_000;
    let mut seen = HashMap::new();
    let mut names = names.iter().take(MOST_COMPARED).map(String::as_str);
    names.find_map(|name| Some((seen.insert(strings::fold(name), name)?, name)))
}
