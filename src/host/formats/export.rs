//! What every writer is given.

use crate::host::drawing::unit::Unit;
use crate::host::geometry::shell::Shell;
use crate::host::limits;
use crate::host::model::film::SolvedFilm;
use crate::host::model::outcome::Outcome;
use crate::host::tessellation::census::Census;
use crate::host::tessellation::clearance::too_close;
use crate::host::tessellation::closed::ClosedSkin;
use crate::host::tessellation::even::EvenSkin;
use crate::host::tessellation::sheet::Sheet;
use crate::host::tessellation::skin::Skin;
use crate::host::tessellation::solid::Mesh;
use crate::host::wording::place;
use crate::terminal::failure::say;
use std::cell::OnceCell;
use std::io;

/// The choices that shape files, and not results.
pub struct Styling {
    /// Of a picture, and the name of a STEP part.
    pub heading: String,
    /// Cells along each side of a patch in a mesh.
    pub resolution: u16,
    /// In place of that, the size of the triangles of an even mesh on each film.
    pub edge_length: Option<f64>,
    pub thickness: Option<f64>,
    /// Whether each film's mesh is the closed body of its liquid.
    pub closed: bool,
    /// Whether each film was asked to be one face.
    pub one_face: bool,
    pub unit: Option<Unit>,
}

pub struct Export<'a> {
    pub outcome: &'a Outcome,
    pub styling: &'a Styling,
    shell: OnceCell<Shell<'a>>,
    census: OnceCell<Census>,
    even: OnceCell<EvenSkin>,
    closed: OnceCell<ClosedSkin>,
}

impl<'a> Export<'a> {
    pub fn new(outcome: &'a Outcome, styling: &'a Styling) -> Self {
        Self {
            outcome,
            styling,
            shell: OnceCell::new(),
            census: OnceCell::new(),
            even: OnceCell::new(),
            closed: OnceCell::new(),
        }
    }

    pub fn shell(&self) -> &Shell<'a> {
        self.shell.get_or_init(|| Shell::sew(self.outcome.surfaces()))
    }

    /// It is counted and checked once, however many files hold it.
    pub fn mesh(&self) -> io::Result<(Mesh<'_>, Census)> {
        let &Styling { resolution, edge_length, thickness, .. } = self.styling;
        let skin: Box<dyn Skin> = match (self.outcome, edge_length) {
            (Outcome::Films(films), _) if self.styling.closed => Box::new(self.bodies(films)?),
            (Outcome::Films(films), Some(length)) => {
                Box::new(self.even.get_or_init(|| EvenSkin::new(films, length)))
            }
            _ => Box::new(Sheet::new(self.shell(), resolution)),
        };
        let mesh = Mesh { skin, thickness };
        let census = *self.census.get_or_init(|| self.inspect(&mesh));
        if census.with_area == 0 {
            return Err(io::Error::other(
                "the surface has no triangle with area at this --resolution",
            ));
        }
        Ok((mesh, census))
    }

    fn bodies(&self, films: &[SolvedFilm]) -> io::Result<&ClosedSkin> {
        if let Some(bodies) = self.closed.get() {
            return Ok(bodies);
        }
        let mut bodies = ClosedSkin::default();
        for film in films {
            match self.styling.edge_length {
                Some(length) => {
                    bodies.add(film, &&EvenSkin::new(std::slice::from_ref(film), length))?
                }
                None => bodies.add(
                    film,
                    &Sheet::new(
                        &Shell::sew(film.patches.iter().collect()),
                        self.styling.resolution,
                    ),
                )?,
            }
        }
        Ok(self.closed.get_or_init(|| bodies))
    }

    fn inspect(&self, mesh: &Mesh<'_>) -> Census {
        let (census, unit) = (Census::of(mesh), &self.styling.unit);
        let bend = census.overturned.map(|at| (at, "bends too tightly"));
        let gap = || {
            Some((too_close(&self.shell().surfaces, mesh.thickness?)?, "comes too close to itself"))
        };
        if let Some((at, cause)) = bend.or_else(gap) {
            let at = place(at);
            say(
                "warning",
                &format!(
                    "the solid cuts itself near {at}, where the surface {cause}; lower --thickness"
                ),
            );
        }
        if let Some(Unit { name, millimetres }) =
            unit.as_ref().filter(|unit| unit.millimetres != 1.0)
        {
            say(
                "note",
                &format!(
                    "the mesh is in the input's unit, the {name}; for millimetres, scale it by {millimetres}"
                ),
            );
        }
        census
    }
}

/// Refuses a file of `bytes` that could not be read back.
pub fn check_size(bytes: usize) -> io::Result<()> {
    if bytes > limits::FILE_BYTES {
        let most = limits::FILE_BYTES >> 20;
        return Err(io::Error::other(format!(
            "the result is past the file limit of {most} MiB; split the input"
        )));
    }
    Ok(())
}

pub fn readable(text: String) -> io::Result<String> {
    check_size(text.len()).map(|()| text)
}
