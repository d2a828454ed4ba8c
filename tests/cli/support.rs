//! Running the tool in a folder of its own.

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub const WAVE: &str = include_str!("../../examples/wave.json");

/// A bicubic with one side collapsed to a point, and a quadratic.
pub const BPT: &str = "2\n3 3\n\
    0 0 1\n0 0 1\n0 0 1\n0 0 1\n\
    0.5 0 1\n0.5 0.25 1\n0.25 0.5 1\n0 0.5 1\n\
    1 0 0.5\n1 0.5 0.5\n0.5 1 0.5\n0 1 0.5\n\
    1 0 0\n1 0.5 0.0001\n0.5 1 0\n0 1 0\n\
    2 2\n\
    2 0 0\n2 1 1\n2 2 0\n3 0 -1\n3 1 0\n3 2 -1\n4 0 0\n4 1 1\n4 2 0\n";

/// It starts with a copy of the examples.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        let examples =
            std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples")).unwrap();
        for entry in examples.map(Result::unwrap).filter(|entry| {
            entry
                .path()
                .extension()
                .is_some_and(|e| e == "json" || e == "obj" || e == "step" || e == "csv")
        }) {
            std::fs::copy(entry.path(), folder.path(entry.file_name())).unwrap();
        }
        folder.write("two.bpt", BPT);
        folder
    }

    /// Adds a file from tests/cases.
    pub fn with_case(&self, name: &str) -> &Self {
        self.write(
            name,
            std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases").join(name))
                .unwrap(),
        )
    }

    /// Adds one of the reference wires as NAME.json, and returns its least area.
    pub fn add_wire(&self, name: &str) -> f64 {
        let all: Value = serde_json::from_str(include_str!("../cases/wires.json")).unwrap();
        self.write(&format!("{name}.json"), format!(r#"{{"curves": {}}}"#, all[name]["curves"]));
        all[name]["area"].as_f64().unwrap()
    }

    #[track_caller]
    pub fn films(&self, arguments: &str) -> Vec<Value> {
        let report: Value =
            serde_json::from_str(&self.run(&format!("film {arguments} --json"))).unwrap();
        assert_eq!(report["version"], 1);
        report["films"].as_array().unwrap().clone()
    }

    /// Each film's area, in whole `step`s.
    #[track_caller]
    pub fn areas(&self, arguments: &str, step: f64) -> Vec<f64> {
        self.films(arguments)
            .iter()
            .map(|film| (film["area"].as_f64().unwrap() / step).round())
            .collect()
    }

    /// What a run that succeeds says on standard error.
    #[track_caller]
    pub fn warnings(&self, arguments: &str) -> String {
        let output = self.command(arguments).output().unwrap();
        let warnings = String::from_utf8_lossy(&output.stderr).into_owned();
        succeeded(output);
        warnings
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gt-plateau"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command
    }

    #[track_caller]
    pub fn run(&self, arguments: &str) -> String {
        succeeded(self.command(arguments).output().unwrap())
    }

    #[track_caller]
    pub fn patches(&self, arguments: &str) -> Vec<Value> {
        let report: Value =
            serde_json::from_str(&self.run(&format!("{arguments} --json"))).unwrap();
        assert_eq!(report["version"], 1);
        report["patches"].as_array().unwrap().clone()
    }

    #[track_caller]
    pub fn patch(&self, arguments: &str) -> Value {
        self.patches(arguments).remove(0)
    }

    #[track_caller]
    pub fn assert_fails(&self, arguments: &str, status: i32, phrases: &[&str]) {
        let output = self.command(arguments).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(status), "{arguments}: {message}");
        assert!(output.stdout.is_empty());
        phrases.iter().for_each(|phrase| {
            assert!(message.contains(phrase), "{phrase:?} is not in: {message}")
        });
    }
}

#[track_caller]
pub fn succeeded(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
pub fn assert_near(found: &Value, expected: f64, tolerance: f64) {
    assert!((found.as_f64().unwrap() - expected).abs() <= tolerance, "{found} is not {expected}");
}
