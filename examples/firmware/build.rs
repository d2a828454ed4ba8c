//! Hands the linker the memory map of the target's board.

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=memory");
    if env::var("CARGO_CFG_TARGET_OS")? != "none" {
        return Ok(());
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::copy(format!("memory/{}.x", env::var("TARGET")?), out.join("memory.x"))?;
    // cortex-m-rt's script includes the map itself, and riscv-rt's does not.
    let map = if env::var("CARGO_CFG_TARGET_ARCH")? == "arm" { "" } else { "INCLUDE memory.x\n" };
    fs::write(out.join("board.x"), format!("{map}INCLUDE link.x\n"))?;
    println!("cargo::rustc-link-search={}", out.display());
    Ok(())
}
