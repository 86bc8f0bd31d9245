//! Many sums over F_2, computed in parallel. They go in batches of 64, one sum to each bit of a
//! word. A thread takes the next batch when it is free, and uses one workspace for all of them.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::lanes::{LANES, Lane, Lanes, Sums};
use crate::order::order_by_key;

/// The results of `work` on each batch of items, in order. The batches are also begun in order.
pub fn in_batches<S: Sync, T: Send>(
    items: &[S],
    columns: usize,
    work: impl Fn(&[S], &mut Lanes, &mut Sums) -> Vec<T> + Sync,
) -> Vec<T> {
    let (batches, next) = (Vec::from_iter(items.chunks(LANES)), AtomicUsize::new(0));
    let worker = |_| {
        let (mut space, mut done) = (None, Vec::new());
        loop {
            let number = next.fetch_add(1, Relaxed);
            let Some(batch) = batches.get(number) else {
                return done;
            };
            let (lanes, sums) =
                space.get_or_insert_with(|| (Lanes::zero(columns), Sums::default()));
            done.push((number, work(batch, lanes, sums)));
        }
    };
    let threads = rayon::current_num_threads().min(batches.len().div_ceil(8));
    let mut done: Vec<_> = (0..threads).into_par_iter().flat_map_iter(worker).collect();
    order_by_key(&mut done, |(number, _)| *number);
    done.into_iter().flat_map(|(_, results)| results).collect()
}

/// For each source, the nonzero columns of the sum that `write` gives, ascending, as `name` calls them.
pub fn sums<S: Sync, T: Copy + Send>(
    sources: &[S],
    columns: usize,
    write: impl Fn(&S, &mut Lane) + Sync,
    name: impl Fn(u32) -> T + Sync,
) -> Vec<Vec<T>> {
    in_batches(sources, columns, |batch, lanes, sums| {
        lanes.write(batch, &write);
        lanes.drain(|_| None, sums);
        sums.apart(batch.len(), &name)
    })
}
