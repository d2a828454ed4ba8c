//! Files written beside their places, and moved there together.

use crate::terminal::process::before_signal;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf, is_separator};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use tempfile::{Builder, TempPath};

/// As many as Linux follows.
const LINKS: usize = 40;

/// Every temporary file so far, for a signal to remove.
static TEMPORARY: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Dropping it removes the temporary file.
pub struct Staged {
    temporary: TempPath,
    destination: PathBuf,
}

/// While this is held, a signal waits.
pub fn hold_signals() -> MutexGuard<'static, Vec<PathBuf>> {
    TEMPORARY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A link stays a link: it is its target that is written, even one that does not exist yet.
fn destination(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..LINKS {
        let text = path.to_string_lossy();
        if text.strip_suffix('.').unwrap_or(&text).ends_with(is_separator) {
            return Err(io::Error::other("it names a folder"));
        }
        match fs::read_link(&path) {
            Ok(target) => path = path.with_file_name("").join(target),
            Err(_) => return std::path::absolute(path),
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}

impl Staged {
    pub fn new(
        path: &Path,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<Self> {
        static WATCH: Once = Once::new();
        WATCH.call_once(|| {
            before_signal(|| {
                let paths = hold_signals();
                paths.iter().for_each(|path| _ = fs::remove_file(path));
                paths
            })
        });
        let destination = destination(path)?;
        let existing = match fs::metadata(&destination) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            other => Some(other?),
        };
        if existing.as_ref().is_some_and(|old| !old.is_file() || old.permissions().readonly()) {
            return Err(io::Error::other("it exists, and is not a writable file"));
        }
        let folder = destination.parent().unwrap_or(Path::new("."));
        let create = |path: &Path| {
            let mut paths = hold_signals();
            fs::File::create_new(path).inspect(|_| paths.push(path.into()))
        };
        let (file, temporary) =
            Builder::new().prefix(".gt-plateau-").make_in(folder, create)?.into_parts();
        if let Some(old) = existing {
            file.set_permissions(old.permissions())?;
        }
        let mut buffered = BufWriter::with_capacity(1 << 16, &file);
        write(&mut buffered)?;
        buffered.flush()?;
        if file.metadata()?.len() > 0 {
            file.sync_all()?;
        }
        Ok(Self { temporary, destination })
    }

    pub fn commit(self) -> io::Result<()> {
        Ok(self.temporary.persist(self.destination)?)
    }
}
