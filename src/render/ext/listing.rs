//! Cases and groups that are too many for a display, as lists that name Ext once.

use itertools::Itertools;

use super::result::plain;
use crate::degree::Alternatives;
use crate::family::Theorem;
use crate::order::Ordered;
use crate::render::view::block::{Block, Item};
use crate::render::view::numbers::{breakable, values_of};
use crate::render::view::spelling::{Ext, Spelling, alternatives, condition};
use crate::render::width::{self, Page};
use crate::results::Entry;

/// Between an item's head and its text, and between columns.
const GAP: f32 = 1.0;

/// The width that lines up all the heads that leave most of the line.
fn indent(heads: impl Iterator<Item = f32>, page: Page) -> u32 {
    let narrow = heads
        .map(|head| head + GAP)
        .filter(|&head| head <= 0.42 * page.usual_width());
    narrow.fold(2.0, f32::max).ceil() as u32
}

/// `zeros` is where the group is zero, if that could be worded.
pub fn cases(
    spelling: &Spelling,
    ext: &Ext,
    theorem: &Theorem,
    zeros: Option<&Alternatives>,
    room: f32,
) -> Vec<Block> {
    let domain = theorem.domain.description();
    let cases = theorem.cases.iter();
    let values = cases.map(|case| spelling.span(&case.basis, &case.equal, room - 3.0));
    let values = values.collect_vec();
    let is_list = values.len() + usize::from(theorem.has_zero_case()) > 1;
    let widths = values.iter().map(|value| width::of_maths(value));
    let indent = is_list.then(|| indent(widths, spelling.page));
    let cases = theorem.cases.iter().zip(values);
    let cases = cases.map(|(case, value)| Block::Case {
        ext: ext.clone(),
        value,
        when: condition(&case.when),
        alternatives: alternatives(&case.when),
        is_otherwise: false,
        plain_domain: plain(&[domain, &case.when]),
        indent,
    });
    let zero = theorem.has_zero_case().then(|| Block::Case {
        ext: ext.clone(),
        value: "0".to_owned(),
        when: None,
        alternatives: Vec::new(),
        is_otherwise: !theorem.cases.is_empty(),
        plain_domain: zeros.and_then(|zeros| plain(&[domain, zeros])),
        indent,
    });
    cases.chain(zero).collect()
}

fn group(spelling: &Spelling, entry: &Entry, value: String, item: Option<Item>) -> Block {
    Block::Group {
        ext: spelling.entry_ext(entry),
        value,
        point: spelling.point(&entry.row),
        item,
    }
}

/// Each group as an equation.
pub fn in_full(spelling: &Spelling, entries: &[&Entry], room: f32) -> Vec<Block> {
    let block = |entry: &&Entry| group(spelling, entry, spelling.span_of(entry, room - 2.0), None);
    entries.iter().map(block).collect()
}

/// A list for each k, in columns if its items are narrow.
pub fn nonzero(spelling: &Spelling, entries: &[&Entry], room: f32) -> Vec<Block> {
    let k = |entry: &Entry| entry.group.degree.k();
    let entries = entries.iter().copied().ordered_by_key(|entry| k(entry));
    let items = entries.map(|entry| {
        (
            entry,
            place(spelling, entry),
            spelling.span_of(entry, 0.5 * room),
        )
    });
    let items = items.collect_vec();
    let heads = || {
        items
            .iter()
            .map(|(_, place, _)| width::of_text(place) + 0.3)
    };
    let widths = heads().zip(&items);
    let widths = widths.map(|(head, (.., value))| head + width::of_maths(value) + 0.6 + GAP);
    let widths = widths.sorted_by(f32::total_cmp).collect_vec();
    let Some(&widest) = widths.last() else {
        return Vec::new();
    };
    // The widest tenth take two columns or more.
    let column = widths[widths.len() * 9 / 10].ceil();
    let is_in_columns = 2.0 * column <= spelling.page.usual_width() - 2.0 && widest <= room;
    let width = match is_in_columns {
        true => column as u32,
        false => indent(heads(), spelling.page),
    };
    let (mut blocks, mut last_k, mut used) = (Vec::new(), None, 0.0);
    for (entry, place, value) in items {
        if last_k != Some(k(entry)) {
            blocks.push(opening(spelling, k(entry), last_k.is_none()));
            (last_k, used) = (Some(k(entry)), f32::MAX);
        }
        let text = format!("{place}: ${value}$;");
        let lines = if is_in_columns {
            let taken = column * ((width::of_text(&text) + GAP) / column).ceil();
            let opens_line = used + taken > room + GAP;
            used = taken + if opens_line { 0.0 } else { used };
            usize::from(opens_line)
        } else {
            width::hanging_lines(&text, GAP, width as f32, room)
        };
        let item = Item {
            place,
            width,
            is_in_columns,
            lines,
        };
        blocks.push(group(spelling, entry, value, Some(item)));
    }
    blocks
}

fn opening(spelling: &Spelling, k: u32, is_first: bool) -> Block {
    let results = spelling.results;
    let is_listed = results.ext().decisions.is_empty();
    let is_one_of_many = is_listed && results.ks.len() > 1;
    let range = values_of(spelling.given(), &results.listed);
    Block::Nonzero {
        ext: match is_one_of_many {
            true => spelling.general_ext(),
            false => spelling.ext_at(k),
        },
        range: range.filter(|_| is_listed && !results.is_filtered),
        k: is_one_of_many.then(|| format!("{} = {k}", spelling.k)),
        is_first,
    }
}

fn place(spelling: &Spelling, entry: &Entry) -> String {
    spelling.point(&entry.row).unwrap_or_else(|| {
        let [stem, t] = spelling.degrees(&entry.row);
        let given = if spelling.results.is_internal {
            t
        } else {
            stem
        };
        format!("${} = {}$", spelling.given(), breakable(&given))
    })
}
