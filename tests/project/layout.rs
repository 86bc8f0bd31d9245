//! The rules of docs/architecture.md, held against the source.

use std::fs;
use std::path::{Path, PathBuf};

/// A folder imports only from the rows above its own.
const ROWS: [&[&str]; 13] = [
    &["order"],
    &["source", "gf2", "degree", "progress"],
    &["presentation", "lambda", "resolution", "hit", "plain_hit"],
    &["family"],
    &["ext"],
    &["wording"],
    &["claim"],
    &["notation", "tex"],
    &["spec", "manuscript"],
    &["results"],
    &["render"],
    &["system"],
    &["cli"],
];

const MACHINE: [&str; 5] = ["fs", "process", "env", "net", "io::stderr"];

/// A file of a folder of `src/`, without its tests, which may use any folder to set up.
struct Code {
    path: PathBuf,
    folder: String,
    /// How many `super::` lead from this file to the crate's root.
    depth: usize,
    text: String,
}

fn row(folder: &str) -> Option<usize> {
    ROWS.iter().position(|row| row.contains(&folder))
}

fn files_below(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|e| e.unwrap().path());
    let paths = paths.filter(|path| path.file_stem().unwrap() != "tests");
    let expand = |path: PathBuf| match path.is_dir() {
        true => files_below(&path),
        false => vec![path],
    };
    paths.flat_map(expand).collect()
}

fn code() -> Vec<Code> {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR"));
    let roots = ["engines/src", "src"].map(|root| repository.join(root));
    roots.iter().flat_map(|root| code_below(root)).collect()
}

fn code_below(root: &Path) -> Vec<Code> {
    let read = |path: PathBuf| {
        let parts: Vec<_> = path.strip_prefix(root).unwrap().iter().collect();
        let is_rust = path.extension().is_some_and(|extension| extension == "rs");
        (is_rust && parts.len() > 1).then_some(())?;
        let text = fs::read_to_string(&path).unwrap();
        let text = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        Some(Code {
            folder: parts[0].to_str().unwrap().to_owned(),
            depth: parts.len() - usize::from(path.ends_with("mod.rs")),
            text: text.to_owned(),
            path: path.clone(),
        })
    };
    files_below(root).into_iter().filter_map(read).collect()
}

impl Code {
    /// The first name of each path from the crate's root; empty for a path that hides it in braces.
    fn imports(&self) -> Vec<String> {
        let text = self.text.replace(&"super::".repeat(self.depth), "crate::");
        let is_part = |c: &char| c.is_alphanumeric() || *c == '_';
        let name = |rest: &str| rest.chars().take_while(is_part).collect();
        text.split("crate::").skip(1).map(name).collect()
    }
}

#[test]
fn a_folder_imports_only_from_rows_above_it() {
    let mut imports = 0;
    for file in code() {
        let path = file.path.display();
        let own = row(&file.folder).unwrap_or_else(|| panic!("{path} is in no row"));
        for name in file.imports().iter().filter(|name| **name != file.folder) {
            let is_above = row(name).is_some_and(|other| other < own);
            assert!(is_above, "{path} imports `crate::{name}`");
            imports += 1;
        }
    }
    assert!(imports > 100, "the scan sees too little");
}

#[test]
fn only_the_last_two_folders_touch_the_machine() {
    for file in code() {
        let is_allowed = row(&file.folder) >= row("system");
        for module in MACHINE {
            let is_used = file.text.contains(&format!("std::{module}"));
            assert!(is_allowed || !is_used, "{:?} uses {module}", file.path);
        }
    }
}

#[test]
fn rendering_computes_no_group_and_tex_knows_no_mathematics() {
    for file in code() {
        let asks_engine = file.folder == "render" && file.text.contains("Engine");
        assert!(!asks_engine, "{:?} asks the engine", file.path);
        if file.folder == "tex" {
            let is_plain = |name: &String| ["tex", "source", "order"].contains(&name.as_str());
            assert!(file.imports().iter().all(is_plain), "{:?}", file.path);
        }
    }
}
