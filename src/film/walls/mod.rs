//! Walls, on which a film's edge slides at a contact angle. docs/method.md gives the method.
//!
//! The energy is the area, less the cosine of each wall's angle times the area that the liquid wets on it.
//! Only the calls in `start.rs` refer to this folder, so a program that names no wall links none of it.

mod accounts;
mod affine;
mod causes;
mod closure;
mod contact;
mod descent;
mod finishing;
mod first_surface;
mod guess;
mod judging;
mod method;
mod motions;
mod moves;
mod newton;
mod progress;
mod redraw;
mod scene;
mod solid;
mod spacing;
mod stages;
mod start;
pub mod wall;
mod wetted;
mod wetting;
