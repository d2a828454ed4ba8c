//! The job that cuts a film into panels.

use crate::host::error::{Error, ErrorKind};
use crate::host::geometry::shell::Shell;
use crate::host::geometry::space::{Point, direction};
use crate::host::jobs::setters::setters;
use crate::host::limits;
use crate::host::message::{Message, message};
use crate::host::meter::{Cancelled, Meter};
use crate::host::model::film::SolvedFilm;
use crate::host::model::pattern::{Pattern, Roll};
use crate::host::observer::{Observer, Stage};
use crate::host::pattern::design::{Failure, design};
use crate::host::ranges;

/// The bounds that docs/patterns.md promises, on the sum of the areas and on the length of each side.
const AREA_BOUND: f64 = 2e-3;
const LENGTH_BOUND: f64 = 5e-4;
/// A chosen limit. Coated fabric stretches by a few per cent under prestress, and wrinkles past that.
const MOST_STRAIN: f64 = 0.03;

/// How a film is cut into panels. Lengths are in the film's unit.
#[derive(Clone, Debug)]
pub struct PatternOptions {
    roll_width: f64,
    seam_direction: Option<Point>,
    seam_allowance: Option<f64>,
    compensation: Option<[f64; 2]>,
}

impl PatternOptions {
    /// Every panel will fit across a roll of this width, with its allowance.
    pub fn new(roll_width: f64) -> Self {
        Self { roll_width, seam_direction: None, seam_allowance: None, compensation: None }
    }

    setters! {
        /// The seams run about this way. By default they run in whichever way strains the cloth least.
        optional seam_direction: [f64; 3],
        /// The margin round each panel, 0 by default.
        optional seam_allowance: f64,
        /// By how many per cent each panel is cut small, along the warp and across it, so that the
        /// prestress stretches it to size. Both are 0 by default.
        optional compensation: [f64; 2],
    }

    /// Finds what is wrong with these options, whatever the film.
    ///
    /// # Errors
    /// [`ErrorKind::Option`].
    pub fn check(&self) -> Result<(), Error> {
        ranges::LENGTH.check_option("roll_width", Some(self.roll_width))?;
        ranges::MARGIN.check_option("seam_allowance", self.seam_allowance)?;
        for part in self.compensation.into_iter().flatten() {
            ranges::COMPENSATION.check_option("compensation", Some(part))?;
        }
        let refuse = |cause: Message| Err(ErrorKind::Option.because(cause));
        if self.seam_direction.is_some_and(|way| direction(way).is_none()) {
            return refuse(message!(
                "{.seam_direction} must be three finite numbers that are not all 0"
            ));
        }
        if self.roll().usable() <= 0.0 {
            return refuse(message!(
                "twice {.seam_allowance} leaves nothing of {.roll_width} for a panel"
            ));
        }
        Ok(())
    }

    fn roll(&self) -> Roll {
        Roll {
            width: self.roll_width,
            allowance: self.seam_allowance.unwrap_or(0.0),
            compensation: self.compensation.unwrap_or_default().map(|part| part / 100.0),
        }
    }
}

/// Why the roll is too wide for this film, if it is.
fn complaint(pattern: &Pattern) -> Option<Message> {
    let worst = pattern.panels.iter().max_by(|a, b| a.strain.total_cmp(&b.strain))?;
    let percent = |fraction: f64| format!("{:.2}%", 100.0 * fraction);
    let faults = [
        (
            worst.strain / MOST_STRAIN,
            format!("panel {} must strain by {}", worst.number, percent(worst.strain)),
        ),
        (
            pattern.area_error / AREA_BOUND,
            format!("the panels miss the film's area by {}", percent(pattern.area_error)),
        ),
        (
            pattern.length_error / LENGTH_BOUND,
            format!("a side misses its length by {}", percent(pattern.length_error)),
        ),
    ];
    let found: Vec<&str> =
        faults.iter().filter(|fault| fault.0 > 1.0).map(|fault| fault.1.as_str()).collect();
    // Strain goes as the square of the width.
    let excess = faults.iter().map(|fault| fault.0).fold(1.0, f64::max);
    let widest = pattern.panels.iter().map(|panel| panel.width).fold(0.0, f64::max);
    let narrower = 0.9 * widest / excess.sqrt() + 2.0 * pattern.roll.allowance;
    let digits = (1.0 - narrower.log10().floor()).max(0.0) as usize;
    (!found.is_empty()).then(|| {
        message!(
            "{}, so a narrower roll is needed; try a {.roll_width} of about {}",
            found.join(", and "),
            format!("{narrower:.digits$}")
        )
    })
}

impl SolvedFilm {
    /// Cuts the film along geodesics into panels that fit a roll, and lays each flat with the least strain.
    /// Its reports and pictures then show the [pattern](Self::pattern), and `.dxf` and `.svg` files hold it.
    ///
    /// A warning says if the film is so curved that a narrower roll is needed.
    ///
    /// # Errors
    /// [`ErrorKind::Option`], [`ErrorKind::Limit`] for a roll that is far too narrow, and
    /// [`ErrorKind::Pattern`] if no seams were found. The film is then as it was.
    pub fn cut(
        &mut self,
        options: &PatternOptions,
        observer: &dyn Observer,
    ) -> Result<&Pattern, Error> {
        options.check()?;
        let whose = &self.origin.whose;
        let roll = options.roll();
        let refuse = |kind: ErrorKind, cause: Message| kind.because(cause).about(whose);
        if self.area.sqrt() / roll.usable() > limits::PANELS_ACROSS as f64 {
            let most = limits::PANELS_ACROSS.to_string();
            let cause = message!(
                "the film is over {} panels wide, which is the limit; is {.roll_width} in the film's unit?",
                most
            );
            return Err(refuse(ErrorKind::Limit, cause));
        }
        let shell = Shell::sew(self.patches.iter().collect());
        if shell.free_loops().len() > limits::PATTERN_LOOPS {
            let cause = format!("a pattern is cut for at most {} loops", limits::PATTERN_LOOPS);
            return Err(refuse(ErrorKind::Limit, cause.into()));
        }
        let meter = Meter::new(observer, Stage::Cutting, 1);
        let designed = design(
            self,
            shell,
            roll,
            options.seam_direction.and_then(direction),
            &mut meter.task()?,
        );
        meter.finish()?;
        let pattern = designed.map_err(|failure| match failure {
            Failure::Cancelled => Cancelled.into(),
            Failure::AcrossTheFilm => refuse(
                ErrorKind::Pattern,
                message!("{.seam_direction} points through the film, so no seam can run that way; give a way along it"),
            ),
            Failure::NoSeams => refuse(
                ErrorKind::Pattern,
                message!("no geodesic seams were found with which every panel lies flat and fits; try another {.seam_direction} or {.roll_width}"),
            ),
        })?;
        complaint(&pattern).into_iter().for_each(|warning| observer.warn(warning.about(whose)));
        Ok(self.pattern.insert(pattern))
    }
}
