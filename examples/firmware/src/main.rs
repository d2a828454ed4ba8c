//! The paper's two examples on a microcontroller, in under 16 KB of RAM, and a soap film on the
//! boards that have 24 KB.

#![no_std]
#![no_main]

#[cfg(target_has_atomic = "32")]
mod film;

use board::println;
use gt_plateau::{AreaSettings, Error, Family, LeastArea, Method, Newton, Patch, Swarm, workspace};
use static_cell::ConstStaticCell;

/// Large matrices live here, so that they never pass through the stack. The least area
/// needs the most, and a longer workspace serves every job.
static WORKSPACE: ConstStaticCell<[f32; workspace::least_area(6, 6)]> =
    ConstStaticCell::new([0.0; _]);

/// A square of side 6 whose four sides each have these control heights.
fn frame(heights: [f32; 4]) -> Result<Patch<f32, 3, 3>, Error> {
    Patch::from_fn(|i, j| [2.0 * j as f32, 2.0 * i as f32, heights[i] + heights[j]])
}

#[inline(never)]
fn tune_by_swarm(mut patch: Patch<f32, 3, 3>) -> Result<f32, Error> {
    Ok(patch.tune(Method::Dirichlet, Family::Gt, &mut Swarm::default())?.energy)
}

#[inline(never)]
fn tune_by_newton(mut patch: Patch<f32, 3, 3>) -> Result<f32, Error> {
    Ok(patch.tune(Method::Dirichlet, Family::Gt, &mut Newton::default())?.energy)
}

#[inline(never)]
fn tb_coons(mut patch: Patch<f32, 3, 3>, scratch: &mut [f32]) -> Result<f32, Error> {
    Ok(patch.tune_in(Method::Dirichlet, Family::TbCoons, &mut Newton::default(), scratch)?.energy)
}

#[inline(never)]
fn least_area(patch: &Patch<f32, 3, 3>, scratch: &mut [f32]) -> Result<f32, Error> {
    let mut film = patch.elevate::<6, 6>()?;
    let mut search = LeastArea::new(&film, AreaSettings::default(), scratch)?;
    while search.step()? {
        // A control loop would do its other work here.
    }
    Ok(search.write(&mut film)?.area)
}

/// Whether every result agrees with its reference: NumPy's for the energies, and Surface
/// Evolver's for the areas.
fn run(scratch: &mut [f32]) -> Result<bool, Error> {
    let mut all_agree = true;
    for (name, heights, [gt, coons, area]) in [
        ("wave", [0.0, 2.0, -2.0, 0.0], [37.43956, 38.337967, 37.99985]),
        ("dome", [0.0, 2.0, 2.0, 0.0], [37.790337, 37.953173, 37.716955]),
    ] {
        let patch = frame(heights)?;
        for (job, found, expected) in [
            ("energy by the swarm", tune_by_swarm(patch)?, gt),
            ("energy by Newton", tune_by_newton(patch)?, gt),
            ("TB-Coons energy", tb_coons(patch, scratch)?, coons),
            ("least area", least_area(&patch, scratch)?, area),
        ] {
            let agrees = (found - expected).abs() < 2e-5 * expected;
            println!("{name}: {job} {found:.4}{}", if agrees { "" } else { " is WRONG" });
            all_agree &= agrees;
        }
    }
    Ok(all_agree)
}

#[board::entry]
fn main() -> ! {
    let outcome = run(WORKSPACE.take()).inspect_err(|error| println!("error: {error}"));
    let all_agree = outcome == Ok(true);
    // The one board without atomics is the micro:bit, which has too little memory.
    #[cfg(target_has_atomic = "32")]
    let all_agree =
        all_agree && film::hexagon().inspect_err(|error| println!("error: {error}")) == Ok(true);
    board::exit(all_agree)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    board::exit(false)
}
