//! Finds and reads the specs of a build.

use std::path::{Path, PathBuf};

use itertools::Itertools;

use crate::order::{Ordered, order};
use crate::render::{make, text};
use crate::source::Diagnostic;
use crate::spec::Spec;
use crate::system::files::cannot;
use crate::system::paths;
use crate::system::read::{load_from_disk, read_source};

pub const EXTENSIONS: [&str; 2] = ["yaml", "yml"];

pub struct Input {
    pub path: PathBuf,
    /// The file's name, and the same without its extension.
    pub file: String,
    pub name: String,
    pub spec: Spec,
}

/// Reports the faults of all the specs at once.
pub fn read(arguments: &[PathBuf]) -> Result<Vec<Input>, Vec<Diagnostic>> {
    let paths: Vec<_> = arguments
        .iter()
        .map(|path| files_at(path))
        .flatten_ok()
        .try_collect()
        .map_err(|error| vec![error])?;
    let distinct = paths
        .into_iter()
        .unique_by(|path| paths::real(path).unwrap_or_else(|| path.clone()));
    let (inputs, errors): (Vec<_>, Vec<_>) = distinct.map(Input::read).partition_result();
    if !errors.is_empty() {
        return Err(errors.concat());
    }
    let by_name = inputs
        .iter()
        .ordered_by_key(|input| input.name.to_lowercase());
    if let Some((a, b)) = by_name
        .tuple_windows()
        .find(|(a, b)| a.name.to_lowercase() == b.name.to_lowercase())
    {
        let message = format!(
            "{} and {} would be built into the same folder",
            a.path.display(),
            b.path.display()
        );
        return Err(vec![
            Diagnostic::new(message).with_hint("rename one of them"),
        ]);
    }
    Ok(inputs)
}

impl Input {
    fn read(path: PathBuf) -> Result<Self, Vec<Diagnostic>> {
        let spec = Spec::read(
            &read_source(&path).map_err(|error| vec![error])?,
            &load_from_disk,
        )?;
        let [file, name] = [path.file_name(), path.file_stem()]
            .map(|part| part.unwrap_or_default().to_string_lossy().into_owned());
        // `...yaml` would lead out of the output folder.
        if name.trim_matches(['.', ' ']).is_empty() {
            let message = format!("the name of {} cannot name a folder", path.display());
            return Err(vec![Diagnostic::new(message).with_hint("rename the file")]);
        }
        spec.check_labels(&text::label(&name))
            .map_err(|error| vec![error])?;
        Ok(Self {
            path,
            file,
            name,
            spec,
        })
    }
}

/// The file itself, or the YAML files directly in a folder.
fn files_at(path: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let is_spec = |file: &PathBuf| {
        let name = file
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        name.rsplit_once('.')
            .is_some_and(|(_, extension)| EXTENSIONS.contains(&extension))
            && !name.starts_with(['.', '~'])
            && !file.is_dir()
    };
    let entries = path.read_dir().and_then(|entries| {
        entries
            .map_ok(|entry| entry.path())
            .filter_ok(is_spec)
            .collect()
    });
    let mut files: Vec<_> = entries.map_err(|error| cannot("read", path, &error))?;
    if files.is_empty() {
        let message = format!("{} holds no .yaml or .yml file", path.display());
        return Err(Diagnostic::new(message).with_hint("`extab init` writes a first spec"));
    }
    order(&mut files);
    Ok(files)
}

/// An input's path in a dependency file, never absolute: from the current folder if it lies
/// there or was given so, and else from the output's.
pub fn for_make(path: &Path, output: &Path) -> make::Input {
    match paths::nearby(path) {
        nearby if nearby.is_relative() => make::Input::FromHere(paths::with_slashes(nearby)),
        _ => make::Input::FromOutput(paths::between(output, path)),
    }
}

/// The command that builds a spec from the project's root, wherever the project lies.
pub fn command(spec: &Path, out: &Path, templates: Option<&Path>) -> String {
    let root = paths::project_root(spec, out);
    let flag = templates.map(|folder| {
        let way = paths::between(&root, folder);
        let name = Path::new(&way)
            .file_name()
            .filter(|_| folder.is_absolute() && way.starts_with("../"));
        format!(
            " --templates {}",
            argument(name.and_then(|name| name.to_str()).unwrap_or(&way))
        )
    });
    format!(
        "extab build {}{}",
        argument(&paths::between(&root, spec)),
        flag.unwrap_or_default()
    )
}

/// A path as one word for the shell.
fn argument(path: &str) -> String {
    let path = match path.chars().next() {
        None | Some('-') => format!("./{path}"),
        _ => path.to_owned(),
    };
    if path
        .chars()
        .all(|c| c.is_alphanumeric() || "-_./".contains(c))
    {
        path
    } else if path.contains(['"', '$', '`', '\\', '!']) {
        format!("'{}'", path.replace('\'', r"'\''"))
    } else {
        format!("\"{path}\"")
    }
}
