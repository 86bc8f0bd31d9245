//! Output folders as wholes: which spec each belongs to, and who may write to it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::manifest::{self, Manifest};
use super::{Draft, Lock, Summary, Update, cannot};
use crate::order::{Ordered, order};
use crate::source::Diagnostic;
use crate::system::paths;

/// A lock for each folder, which is made if need be. They are taken in the order of the real paths,
/// so that two builds cannot wait for each other, whatever each calls the folders.
pub fn lock(folders: &[&Path]) -> Result<Vec<Lock>, Diagnostic> {
    // A link may lead to a folder that is made after it.
    for folder in folders {
        fs::create_dir_all(folder).ok();
    }
    for folder in folders {
        fs::create_dir_all(folder).map_err(|error| cannot("create", folder, &error))?;
    }
    distinct(folders)?;
    let in_order = (0..folders.len()).ordered_by_key(|&place| paths::real(folders[place]));
    let locks: BTreeMap<_, _> = in_order
        .map(|place| (place, Lock::wait_for(folders[place])))
        .collect();
    Ok(locks.into_values().collect())
}

/// The real paths of those that exist, if no two are one folder.
pub fn distinct(folders: &[&Path]) -> Result<BTreeSet<PathBuf>, Diagnostic> {
    let mut seen = BTreeMap::new();
    for &folder in folders {
        if let Some(other) = paths::real(folder).and_then(|real| seen.insert(real, folder)) {
            return Err(linked(other, folder));
        }
    }
    Ok(seen.into_keys().collect())
}

/// Refuses a link to the folder beside it of another spec, which would lose its files.
pub fn check_owner(folder: &Path) -> Result<(), Diagnostic> {
    let owner = spec_of(folder).filter(|spec| spec.is_file());
    let name = owner.as_deref().and_then(Path::file_stem);
    let others = name.map(|name| folder.with_file_name(name));
    let is_alias = |other: &PathBuf| {
        let [own, others] = [folder, other].map(|path| path.to_string_lossy().to_lowercase());
        own != others && paths::real(other) == paths::real(folder)
    };
    others
        .filter(is_alias)
        .map_or(Ok(()), |other| Err(linked(&other, folder)))
}

fn linked(first: &Path, second: &Path) -> Diagnostic {
    let message = format!(
        "{} and {} are the same folder",
        first.display(),
        second.display()
    );
    Diagnostic::new(message).with_hint("each spec needs a folder of its own: remove the link")
}

/// The spec that a folder was built from, if its manifest tells.
pub fn spec_of(folder: &Path) -> Option<PathBuf> {
    let way = Manifest::read(folder).ok()?.spec?;
    Some(paths::absolute(&paths::real(folder)?.join(way)))
}

/// The folders directly in `out` that a build wrote, other than these.
pub fn other_outputs(out: &Path, folders: &[&Path]) -> Result<Vec<PathBuf>, Diagnostic> {
    let known = distinct(folders)?;
    let is_other = |folder: &PathBuf| {
        folder.join(manifest::NAME).is_file()
            && paths::real(folder).is_some_and(|real| !known.contains(&real))
    };
    let entries = out.read_dir().into_iter().flatten().flatten();
    let mut others: Vec<_> = entries.map(|entry| entry.path()).filter(is_other).collect();
    order(&mut others);
    Ok(others)
}

/// Removes what builds wrote and no one has edited, and then the folder if it is empty.
pub fn clear(folder: &Path) -> Result<Summary, Diagnostic> {
    let lock = Lock::wait_for(folder);
    let mut nothing = Draft::to_compare();
    let summary = Update::plan(folder, &nothing)?
        .stage(&mut nothing, None, &lock)?
        .commit()?;
    // What cannot be removed is not ours, or another build was first.
    fs::remove_file(folder.join(manifest::NAME)).ok();
    drop(lock);
    fs::remove_dir(folder).ok();
    Ok(summary)
}

pub fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().ok()?.modified().ok()
}

/// Where the date cannot be set, make goes by the dates of the other files.
pub fn set_modified(path: &Path, time: SystemTime) {
    let file = File::options().write(true).open(path);
    file.and_then(|file| file.set_modified(time)).ok();
}
