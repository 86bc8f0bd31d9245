//! Left multiplication by Sq(R), as a sum of moves.
//!
//! In Milnor's formula for Sq(R) Sq(S), all of a matrix but its top row comes from R alone. That
//! part is a *move*: take its column sums from S, and add its diagonal sums, if they share no
//! binary digit with the rest. A move is made of one move for each exponent of R.

use std::sync::{LazyLock, OnceLock};

use super::algebra::{Algebra, Profile};
use super::milnor::{LENGTH, MAX_DEGREE, Milnor, weight};
use super::signature;
use crate::order::order_by_key;

#[derive(Clone, Copy, Default)]
pub struct Move {
    pub taken: u32,
    pub added: u32,
    /// Of what is taken.
    pub degree: i32,
}

/// The moves of single exponents that add no digit of a subalgebra, each list made on demand.
pub struct MoveTable {
    pub subalgebra: Profile,
    rows: [Vec<OnceLock<Vec<Move>>>; LENGTH],
}

static TABLES: LazyLock<Vec<MoveTable>> = LazyLock::new(|| {
    let row = |i| vec![OnceLock::new(); (MAX_DEGREE as u32 / weight(i)) as usize + 1];
    let table = |subalgebra| MoveTable {
        subalgebra,
        rows: std::array::from_fn(row),
    };
    let subalgebras = signature::subalgebras(Algebra::Steenrod.profile());
    let all = [signature::TRIVIAL].into_iter().chain(subalgebras);
    all.map(table).collect()
});

impl MoveTable {
    pub fn of(subalgebra: Profile) -> &'static Self {
        let table = TABLES.iter().find(|table| table.subalgebra == subalgebra);
        table.expect("it is one of those that filter")
    }

    /// The moves of exponent i with this value, by ascending degree.
    pub fn row(&self, i: usize, value: u32) -> &[Move] {
        self.rows[i][value as usize].get_or_init(|| {
            let room = MAX_DEGREE - (value * weight(i)) as i32;
            let mut moves = vec![(value, Move::default())];
            for j in (1..LENGTH - i).rev() {
                let spend = |(rest, so_far): (u32, Move)| {
                    (0..=rest >> j).map(move |entry| {
                        let one = Move {
                            taken: so_far.taken | Milnor::single(j - 1, entry).0,
                            added: so_far.added | Milnor::single(i + j, entry).0,
                            degree: so_far.degree + (entry * weight(j - 1)) as i32,
                        };
                        (rest - (entry << j), one)
                    })
                };
                let spent = moves.into_iter().flat_map(spend);
                moves = spent.filter(|(_, one)| one.degree <= room).collect();
            }
            let finish = |(rest, one): (u32, Move)| Move {
                added: one.added | Milnor::single(i, rest).0,
                ..one
            };
            let mut moves: Vec<_> = moves.into_iter().map(finish).collect();
            moves.retain(|one| one.added & self.subalgebra.0 == 0);
            order_by_key(&mut moves, |one| one.degree);
            moves.shrink_to_fit();
            moves
        })
    }

    /// Sets `moves` to those of all exponents but the first, up to the degree `room`.
    pub fn of_tail(&self, exponents: [u32; LENGTH], room: i32, moves: &mut Vec<Move>) {
        moves.clear();
        moves.push(Move::default());
        for i in (1..LENGTH).rev().filter(|&i| exponents[i] > 0) {
            let (row, count) = (self.row(i, exponents[i]), moves.len());
            // A move that takes nothing adds where no later exponent does, so it always fits.
            let (still, row) = row.split_at(row.first().is_some_and(|one| one.degree == 0).into());
            for place in 0..count {
                let so_far = moves[place];
                moves[place].added |= still.first().map_or(0, |one| one.added);
                for one in row
                    .iter()
                    .take_while(|one| so_far.degree + one.degree <= room)
                {
                    if one.added & so_far.added == 0 {
                        moves.push(Move {
                            taken: so_far.taken + one.taken,
                            added: so_far.added | one.added,
                            degree: so_far.degree + one.degree,
                        });
                    }
                }
            }
            if still.is_empty() {
                moves.drain(..count);
            }
        }
    }
}
