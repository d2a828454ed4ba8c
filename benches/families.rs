//! The families of ordinary jobs at the default tolerance, beside an earlier release.
//!
//!     RUSTFLAGS="-C target-cpu=native" cargo bench --bench families
//!
//! It builds this same program against that release, from the repository's history, and then times the
//! two in turn on each job. It ends with `ratio NAME VALUE` lines: the release's time over ours.

#[allow(dead_code)]
#[path = "../tests/ordinary/mod.rs"]
mod ordinary;

use gt_plateau::Film;
use ordinary::{FAMILIES, Job};
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

const RELEASE: &str = "c29a142";
const SEEDS: std::ops::Range<u32> = 100..130;
/// Each job is repeated for so many seconds, and at least twice. The first run touches the memory.
const PATIENCE: f64 = 0.03;

/// The least seconds for a job, its area, and the scalars that it takes.
fn time(family: usize, seed: u32) -> Outcome<[f64; 3]> {
    let (job, mut workspace) = (Job::<f64>::new(FAMILIES[family], seed), vec![0.0; 1 << 24]);
    let (begun, mut best) = (Instant::now(), [f64::INFINITY; 3]);
    for _ in (0..).take_while(|&run| run < 2 || begun.elapsed().as_secs_f64() < PATIENCE) {
        let start = Instant::now();
        let film = Film::solve(black_box(&job.wire()), job.settings(), &mut workspace[..])?;
        let seconds = start.elapsed().as_secs_f64();
        assert!(film.report().converged, "{:?} {seed} has not converged", job.family);
        best = [seconds.min(best[0]), film.report().area, film.workspace_used() as f64];
    }
    Ok(best)
}

/// A new solve's time over that of a move by a thousandth.
fn move_ratio(family: usize, seed: u32, solve: f64) -> Outcome<f64> {
    let job = Job::<f64>::new(FAMILIES[family], seed);
    let mut film = Film::solve(&job.wire(), job.settings(), vec![0.0; 1 << 24])?;
    let mut least = f64::INFINITY;
    for factor in [1.001, 1.0, 1.001, 1.0] {
        let (moved, start) = (job.stretched(factor), Instant::now());
        film.move_to(black_box(&moved.wire()))?;
        least = least.min(start.elapsed().as_secs_f64());
    }
    Ok(solve / least)
}

fn output_of(command: &mut Command) -> Outcome<String> {
    let output = command.output()?;
    match output.status.success() {
        true => Ok(String::from_utf8(output.stdout)?),
        false => Err(String::from_utf8_lossy(&output.stderr).into()),
    }
}

/// The path of this program, as built against the release.
fn build_peer() -> Outcome<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let tree = root.join("target/families").join(RELEASE);
    fs::create_dir_all(tree.join("tests/ordinary"))?;
    let archive = tree.join("release.tar");
    output_of(
        Command::new("git").current_dir(root).args(["archive", RELEASE, "-o"]).arg(&archive),
    )?;
    output_of(Command::new("tar").current_dir(&tree).arg("-xf").arg(&archive))?;
    for file in ["benches/families.rs", "tests/ordinary/mod.rs"] {
        fs::copy(root.join(file), tree.join(file))?;
    }
    let program = "\n[[bin]]\nname = \"peer\"\npath = \"benches/families.rs\"\n[workspace]\n";
    fs::write(tree.join("Cargo.toml"), fs::read_to_string(tree.join("Cargo.toml"))? + program)?;
    let words = ["build", "--profile", "bench", "--bin", "peer", "--target-dir", "target"];
    output_of(Command::new(env!("CARGO")).current_dir(&tree).args(words))?;
    Ok(tree.join("target/release/peer"))
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

fn main() -> Outcome<()> {
    if let [_, word, family, seed] = &env::args().collect::<Vec<_>>()[..]
        && word == "--job"
    {
        let [seconds, area, scalars] = time(family.parse()?, seed.parse()?)?;
        println!("{seconds} {area} {scalars}");
        return Ok(());
    }
    let (peer, mut ratios) = (build_peer()?, Vec::new());
    println!(
        "| family | {RELEASE}, ms | ours, ms | ratio | our memory over its | jobs that take more | a move's gain |"
    );
    for (index, family) in FAMILIES.into_iter().enumerate() {
        let [mut theirs, mut ours, mut memory, mut moves] = [const { Vec::new() }; 4];
        for seed in SEEDS {
            let words = ["--job".into(), index.to_string(), seed.to_string()];
            let printed = output_of(Command::new(&peer).args(words))?;
            let peer =
                printed.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
            let [seconds, area, scalars] = time(index, seed)?;
            assert!((area / peer[1] - 1.0).abs() <= 3e-6, "{family:?} {seed} has another area");
            theirs.push(peer[0]);
            ours.push(seconds);
            moves.push(move_ratio(index, seed, seconds)?);
            memory.push(scalars / peer[2]);
        }
        let larger = memory.iter().filter(|&&ratio| ratio > 1.0).count();
        let [theirs, ours, memory, moves] =
            [theirs, ours, memory, moves].map(|all| geometric_mean(&all));
        let (name, ratio) = (format!("{family:?}").to_lowercase(), theirs / ours);
        println!(
            "| {name} | {:.1} | {:.2} | {ratio:.1} | {memory:.2} | {larger} | {moves:.1} |",
            1e3 * theirs,
            1e3 * ours
        );
        ratios.push((name, ratio));
    }
    let all: Vec<f64> = ratios.iter().map(|(_, ratio)| *ratio).collect();
    ratios.push(("families".into(), geometric_mean(&all)));
    ratios.iter().for_each(|(name, ratio)| println!("ratio {name} {ratio:.1}"));
    Ok(())
}
