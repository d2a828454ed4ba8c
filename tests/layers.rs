//! The library and the tool each stand in one-way layers, with no cycle among their files.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// For each module, such as `fill::solver`, the paths that it imports from its own crate.
type Imports = BTreeMap<String, BTreeSet<String>>;

fn imported_paths(source: &str) -> BTreeSet<String> {
    let before_tests = source.split("\nmod tests {").next().unwrap_or(source);
    let code: Vec<&str> =
        before_tests.lines().filter(|line| !line.trim().starts_with("//")).collect();
    let code = code.join("\n");
    let path = |rest: &str| {
        let end = rest.find(|c: char| !(c.is_alphanumeric() || "_:".contains(c)));
        rest[..end.unwrap_or(rest.len())].trim_end_matches(':').to_owned()
    };
    assert!(!code.contains("\nuse super::"), "import from the module's own path");
    code.replace("$crate::", "").split("crate::").skip(1).map(path).collect()
}

fn read_folder(folder: &Path, prefix: &str, imports: &mut Imports) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let module = if name == "mod" {
            prefix.trim_end_matches(':').into()
        } else {
            format!("{prefix}{name}")
        };
        match name {
            // Another crate, the roots, the build script's part, and tests.
            "bin" | "lib" | "main" | "generate" | "tests" | "fixture" => {}
            _ if path.is_dir() => read_folder(&path, &format!("{module}::"), imports),
            _ => drop(imports.insert(module, imported_paths(&fs::read_to_string(&path).unwrap()))),
        }
    }
}

/// What is wrong, given the layers from the lowest up.
fn faults(imports: &Imports, layers: &[&str]) -> Vec<String> {
    let rank = |path: &str| layers.iter().position(|layer| path.split("::").next() == Some(layer));
    let (mut faults, mut needs) = (Vec::new(), BTreeMap::<&str, BTreeSet<&str>>::new());
    for (module, paths) in imports {
        for path in paths {
            let is_home = |home: &&String| path == *home || path.starts_with(&format!("{home}::"));
            match imports.keys().filter(is_home).max_by_key(|home| home.len()) {
                None => faults.push(format!("{module} imports `{path}` through the root")),
                Some(home) if rank(home) > rank(module) => {
                    faults.push(format!("{module} stands below {home}"))
                }
                Some(home) => drop(needs.entry(module).or_default().insert(home)),
            }
        }
    }
    while let Some(free) = needs
        .iter()
        .find(|(_, homes)| homes.iter().all(|home| !needs.contains_key(home)))
        .map(|(module, _)| *module)
    {
        needs.remove(free);
    }
    faults.extend(needs.keys().map(|module| format!("{module} stands on a cycle")));
    faults
}

fn check(root_file: &str) {
    let root_file = Path::new(env!("CARGO_MANIFEST_DIR")).join(root_file);
    let source = fs::read_to_string(&root_file).unwrap();
    let layers: Vec<&str> = source
        .lines()
        .filter_map(|line| line.trim_start_matches("pub ").strip_prefix("mod ")?.strip_suffix(';'))
        .collect();
    let mut imports = Imports::new();
    read_folder(root_file.parent().unwrap(), "", &mut imports);
    assert!(layers.len() > 5 && imports.len() > 30);
    assert_eq!(faults(&imports, &layers), [""; 0]);
}

#[test]
fn the_library_is_in_layers() {
    check("src/lib.rs");
}

#[test]
fn the_tool_is_in_layers() {
    check("src/bin/gt-plateau/main.rs");
}

#[test]
fn each_kind_of_fault_is_found() {
    let files = [
        ("low", "use crate::high::a::X;"),
        ("high::a", "use crate::high::b::Y;"),
        ("high::b", "use crate::high::a::X; use crate::Z;"),
    ];
    let imports = files.map(|(name, source)| (name.to_owned(), imported_paths(source))).into();
    let expected = [
        "high::b imports `Z` through the root",
        "low stands below high::a",
        "high::a stands on a cycle",
        "high::b stands on a cycle",
    ];
    assert_eq!(faults(&imports, &["low", "high"]), expected);
}
