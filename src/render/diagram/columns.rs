//! Puts each cell of a diagram in a column, so that Sq^1 runs straight up where it can.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::order::Ordered;
use crate::results::diagram::Cells;

/// The cells that are drawn or that a line leads to, in connected pieces, each from the bottom up.
fn pieces(cells: &Cells, top: i32) -> Vec<Vec<usize>> {
    let mut piece = (0..cells.degrees.len()).collect_vec();
    for attachment in &cells.attachments {
        let (kept, merged) = (piece[attachment.from], piece[attachment.to]);
        let members = piece.iter_mut().filter(|it| **it == merged);
        members.for_each(|it| *it = kept);
    }
    let ascending = (0..piece.len()).ordered_by_key(|&cell| cells.degrees[cell]);
    let pieces = ascending
        .into_group_map_by(|&cell| piece[cell])
        .into_values();
    let drawn = pieces.filter(|piece| cells.degrees[piece[0]] <= top);
    drawn
        .ordered_by_key(|piece| (cells.degrees[piece[0]], piece[0]))
        .collect()
}

/// Pieces that share no degree stand one above the other, and the others side by side.
pub fn columns(cells: &Cells, top: i32) -> Vec<i32> {
    let mut columns = vec![0; cells.degrees.len()];
    // The last degree and the last column of each piece so far.
    let mut ends: Vec<(i32, i32)> = Vec::new();
    for piece in pieces(cells, top) {
        let (mut taken, mut placed) = (BTreeSet::new(), Vec::<usize>::new());
        let source = |cell| cells.attachments.iter().find(|it| it.to == cell);
        let step = |cell| source(cell).map_or(i32::MAX, |it| it.operation.degree());
        for &cell in piece
            .iter()
            .ordered_by_key(|&&it| (cells.degrees[it], step(it)))
        {
            let degree = cells.degrees[cell];
            let below = placed.iter().filter(|&&it| cells.degrees[it] == degree - 1);
            let guide = match step(cell) {
                1 => None,
                _ => below.exactly_one().ok().copied(),
            };
            let guide = guide.or(source(cell).map(|it| it.from));
            let wish = guide.map_or(0, |guide| columns[guide]);
            let mut nearby = (0..).flat_map(|step| [wish - step, wish + step]);
            let is_free = |&column: &i32| column >= 0 && taken.insert((degree, column));
            columns[cell] = nearby.find(is_free).expect("there is no last column");
            placed.push(cell);
        }
        let beside = ends.iter().filter(|end| end.0 >= cells.degrees[piece[0]]);
        let first = beside.map(|end| end.1 + 2).max().unwrap_or(0);
        piece.iter().for_each(|&cell| columns[cell] += first);
        let last = |of: &[i32]| piece.iter().map(|&cell| of[cell]).max().unwrap_or(0);
        ends.push((last(&cells.degrees), last(&columns)));
    }
    columns
}
