//! YAML's merge key, `<<`, in any map.

use std::collections::{HashMap, HashSet};

use crate::order::order_by_key;
use crate::source::Diagnostic;
use crate::spec::node::{Node, Text};

const MERGE: &str = "<<";

type Entry = (Text, Node);

/// A map's own keys win over merged ones, and an earlier merge over a later one. A key keeps the
/// place where it first stands, since the order of `ranges` counts. A key that one map repeats
/// stays repeated, to be refused by its reader.
pub fn merged(entries: &[Entry]) -> Result<Vec<Entry>, Diagnostic> {
    let name = |(key, _): &Entry| key.text.replace('-', "_");
    let is_merge = |(key, _): &&Entry| key.text == MERGE;
    let own = entries.iter().filter(|entry| !is_merge(entry));
    let mut maps = vec![own.collect::<Vec<_>>()];
    let mut places = HashMap::new();
    for entry in entries {
        let bases = if is_merge(&entry) {
            entry.1.items()
        } else {
            &[]
        };
        for base in bases {
            let hint = "merge an alias of keys with values, as in `<<: *common`";
            let base = base
                .entries()
                .ok_or_else(|| base.error("this cannot be merged", hint))?;
            maps.push(base.iter().collect());
        }
        let merged = maps[maps.len() - bases.len()..].iter().flatten().copied();
        for entry in merged.chain([entry]) {
            let next = places.len();
            places.entry(name(entry)).or_insert(next);
        }
    }
    let (mut result, mut taken) = (Vec::new(), HashSet::new());
    for map in maps {
        let new = map.iter().filter(|entry| !taken.contains(&name(entry)));
        result.extend(new.map(|&entry| entry.clone()));
        taken.extend(map.into_iter().map(name));
    }
    order_by_key(&mut result, |entry| places[&name(entry)]);
    Ok(result)
}
