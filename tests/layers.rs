//! The kernel, the host library and the tool each stand in one-way layers, with no cycle among their files.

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
            "mod" if prefix == "host::" => {}
            "bin" | "lib" | "main" | "generate" | "tests" | "fixture" => {}
            _ if path.is_dir() => read_folder(&path, &format!("{module}::"), imports),
            _ => drop(imports.insert(module, imported_paths(&fs::read_to_string(&path).unwrap()))),
        }
    }
}

/// What is wrong, given the layers from the lowest up.
fn faults(imports: &Imports, layers: &[impl AsRef<str>]) -> Vec<String> {
    let is_within = |path: &str, home: &str| path == home || path.starts_with(&format!("{home}::"));
    let rank = |path: &str| layers.iter().rposition(|layer| is_within(path, layer.as_ref()));
    let (mut faults, mut needs) = (Vec::new(), BTreeMap::<&str, BTreeSet<&str>>::new());
    for (module, paths) in imports {
        for path in paths {
            let is_home = |home: &&String| is_within(path, home);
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

/// The modules that a root file declares, in its order.
fn layers_in(root_file: &str, prefix: &str) -> Vec<String> {
    let source = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(root_file)).unwrap();
    let name = |line: &str| {
        Some(format!(
            "{prefix}{}",
            line.trim_start_matches("pub ").strip_prefix("mod ")?.strip_suffix(';')?
        ))
    };
    source.lines().filter_map(name).collect()
}

fn imports_in(folder: &str) -> Imports {
    let mut imports = Imports::new();
    read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), "", &mut imports);
    imports
}

#[test]
fn the_kernel_and_the_host_library_are_in_layers() {
    let [kernel, host] = [layers_in("src/lib.rs", ""), layers_in("src/host/mod.rs", "host::")];
    assert!(kernel.len() > 5 && host.len() > 5 && kernel.last().unwrap() == "host");
    let imports = imports_in("src");
    assert!(imports.len() > 300);
    assert_eq!(faults(&imports, &[kernel, host].concat()), [""; 0]);
}

#[test]
fn the_tool_is_in_layers() {
    let layers = layers_in("src/bin/gt-plateau/main.rs", "");
    let imports = imports_in("src/bin/gt-plateau");
    assert!(layers.len() >= 3 && imports.len() > 15);
    assert_eq!(faults(&imports, &layers), [""; 0]);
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
