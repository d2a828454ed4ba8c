//! Files written beside their places, and moved there together.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf, is_separator};
use std::sync::{Mutex, MutexGuard, PoisonError};
use tempfile::{Builder, TempPath};

/// As many as Linux follows.
const LINKS: usize = 40;

/// Every temporary file that exists, for a signal to remove.
static TEMPORARY: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Dropping it removes the temporary file.
pub struct StagedFile {
    temporary: TempPath,
    destination: PathBuf,
    _entry: Entry,
}

/// Takes its path off the list once the file is gone or renamed.
struct Entry(PathBuf);

impl Drop for Entry {
    fn drop(&mut self) {
        temporary_files().retain(|path| *path != self.0);
    }
}

/// Held while the files of one output are moved into place, so that a signal leaves all or none.
static COMMITTING: Mutex<()> = Mutex::new(());

fn temporary_files() -> MutexGuard<'static, Vec<PathBuf>> {
    TEMPORARY.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn hold_signals() -> MutexGuard<'static, ()> {
    COMMITTING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every file that is half written, and then calls `end`.
///
/// This is for a thread that handles a signal by ending the process. No file is begun or moved
/// into place until `end` returns.
pub fn abandon_files(end: impl FnOnce()) {
    let _all_or_none = hold_signals();
    let paths = temporary_files();
    paths.iter().for_each(|path| _ = fs::remove_file(path));
    end();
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

impl StagedFile {
    pub fn new(
        path: &Path,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<Self> {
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
            let mut paths = temporary_files();
            fs::File::create_new(path).inspect(|_| paths.push(path.into()))
        };
        let (file, temporary) =
            Builder::new().prefix(".gt-plateau-").make_in(folder, create)?.into_parts();
        let staged = Self { _entry: Entry(temporary.to_path_buf()), temporary, destination };
        if let Some(old) = existing {
            file.set_permissions(old.permissions())?;
        }
        let mut buffered = BufWriter::with_capacity(1 << 16, &file);
        write(&mut buffered)?;
        buffered.flush()?;
        if file.metadata()?.len() > 0 {
            file.sync_all()?;
        }
        Ok(staged)
    }

    /// The copy is no easier for others to read than the original.
    pub fn copy_of(original: &Path, path: &Path) -> io::Result<Self> {
        let mut source = fs::File::open(original)?;
        let staged = Self::new(path, |file| io::copy(&mut source, file).map(drop))?;
        fs::set_permissions(&staged.temporary, source.metadata()?.permissions()).map(|()| staged)
    }

    pub fn commit(self) -> io::Result<()> {
        Ok(self.temporary.persist(self.destination)?)
    }
}
