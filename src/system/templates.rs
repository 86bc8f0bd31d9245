//! The author's folder of templates.

use std::collections::BTreeMap;
use std::path::Path;

use itertools::Itertools;

use super::files::cannot;
use super::read::read_source;
use crate::order::Ordered;
use crate::render::built_in::BUILT_IN;
use crate::render::released::RETIRED;
use crate::render::templates::{HINT, OwnTemplates};
use crate::source::{Diagnostic, did_you_mean};

/// A file replaces the template of its name, with or without `.tera`. Any other `.tera` file must
/// be named by one of those: else its name is taken to be misspelt.
pub fn read_folder(folder: &Path) -> Result<OwnTemplates, Diagnostic> {
    let is_built_in =
        |name: &str| BUILT_IN.iter().any(|(known, _)| *known == name) || RETIRED.contains(&name);
    let mut own = BTreeMap::new();
    for (prefix, folder) in ["", "parts/", "objects/"].map(|prefix| (prefix, folder.join(prefix))) {
        if !prefix.is_empty() && !folder.is_dir() {
            continue;
        }
        let entries = folder.read_dir().and_then(|entries| {
            entries
                .map_ok(|entry| entry.path())
                .collect::<Result<Vec<_>, _>>()
        });
        for path in entries
            .map_err(|error| cannot("read the templates in", &folder, &error))?
            .into_iter()
            .ordered()
        {
            let file = path.file_name().unwrap_or_default().to_string_lossy();
            let name = format!("{prefix}{}.tera", file.trim_end_matches(".tera"));
            if !file.starts_with('.') && (file.ends_with(".tera") || is_built_in(&name)) {
                own.insert(name, (path.clone(), read_source(&path)?));
            }
        }
    }
    let is_named = |name: &str| own.values().any(|(_, source)| source.text().contains(name));
    if let Some((name, (path, _))) = own
        .iter()
        .find(|(name, _)| !is_built_in(name) && !is_named(name))
    {
        let close = did_you_mean(name, BUILT_IN.iter().map(|(known, _)| *known));
        let message = format!(
            "{} replaces no template, and none includes it",
            path.display()
        );
        return Err(Diagnostic::new(message)
            .with_hint(close.map_or(HINT.to_owned(), |close| format!("did you mean {close}?"))));
    }
    if own.is_empty() {
        return Err(
            Diagnostic::new(format!("{} holds no templates", folder.display())).with_hint(HINT),
        );
    }
    Ok(own)
}
