//! A stored film as the result of a job, with no new solve.

use crate::film::measures::{mean_curvature, seam_angle};
use crate::film::nets::Nets;
use crate::film::query::patchwork::Patchwork;
use crate::film::stored::error::StoreError;
use crate::film::stored::format::SIGNATURE;
use crate::film::stored::read::StoredFilm;
use crate::host::drawing::wire::Wire;
use crate::host::formats::stored::notes::Notes;
use crate::host::geometry::surface::surface;
use crate::host::message::Message;
use crate::host::model::film::{Liquid, Origin, SolvedFilm};
use crate::host::model::label::Label;
use crate::host::observer::Observer;
use crate::host::wording::counted;
use crate::numeric::real::Real;
use std::path::Path;
use std::sync::Arc;

/// Whether a file is meant as a stored film, by its first bytes or by its name.
pub fn is_stored(path: &Path, bytes: &[u8]) -> bool {
    // The signature's line end is left out, since a transfer as text may have changed it.
    bytes.starts_with(SIGNATURE.trim_ascii_end())
        || path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("film"))
}

/// `whose` is what messages call it.
pub fn read(
    bytes: &[u8],
    whose: &str,
    label: Label,
    observer: &dyn Observer,
) -> Result<SolvedFilm, Message> {
    let film = match StoredFilm::<f32>::open(bytes) {
        Err(StoreError::WrongPrecision { .. }) => StoredFilm::<f64>::open(bytes)
            .and_then(|stored| solved(&stored, bytes.len(), whose, label, observer)),
        stored => stored.and_then(|stored| solved(&stored, bytes.len(), whose, label, observer)),
    };
    film.map_err(|error| error.to_string().into())
}

fn solved<T: Real>(
    stored: &StoredFilm<'_, T>,
    file_length: usize,
    whose: &str,
    label: Label,
    observer: &dyn Observer,
) -> Result<SolvedFilm, StoreError> {
    let nets: Vec<Vec<[T; 3]>> = stored.nets().map(Iterator::collect).collect();
    let widened = |net: &Vec<[T; 3]>| net.iter().map(|point| point.map(T::widen)).collect();
    let patches: Result<Vec<_>, _> =
        nets.iter().map(|net| surface([stored.degree(); 2], widened(net))).collect();
    let patches = patches.map_err(|_| StoreError::Malformed)?;
    let (notes, unknown) =
        Notes::read::<T>(stored.notes(), &patches).ok_or(StoreError::Malformed)?;
    let tell = |sentence: String| observer.warn(Message::from(sentence).about(whose));
    if unknown > 0 {
        tell(format!(
            "left out {} of a kind that this release does not know",
            counted(unknown, "note")
        ));
    }
    if file_length > stored.bytes().len() {
        tell(format!(
            "left out the {} that follow the film",
            counted(file_length - stored.bytes().len(), "byte")
        ));
    }
    let report = stored.report();
    if report.area <= T::ZERO {
        return Err(StoreError::Malformed);
    }
    let [prestress, weight] = notes.load.unwrap_or([1.0, 0.0]);
    let liquid = Liquid {
        pressure: report.pressure.widen(),
        weight,
        volume: report.volume.map(T::widen),
        rise: Some(report.rise.widen()).filter(|&rise| rise > 0.0),
    };
    let frame = stored.tables().frame();
    let all_nets = Nets { points: &nets.concat(), degree: stored.degree() };
    let measures = [seam_angle(all_nets, stored.tables()), mean_curvature(all_nets, frame.unit)];
    let origin = Origin {
        whose: whose.into(),
        wire: Wire::new(1, Vec::new(), 0.0),
        is_chosen: false,
        label: Arc::new(Label { unit: notes.unit, ..label }),
        finer: None,
    };
    let has_liquid = liquid.pressure != 0.0 || weight != 0.0 || liquid.volume.is_some();
    Ok(SolvedFilm {
        must_converge: !report.cut_short,
        prestress,
        liquid: has_liquid.then_some(liquid),
        cables: notes.cables,
        walls: notes.walls,
        reactions: notes.reactions.into(),
        ..SolvedFilm::reported(Arc::new(origin), patches, &report, frame, measures)
    })
}
