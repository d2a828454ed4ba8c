//! A file written beside its place, and moved there in one step.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use tempfile::{Builder, TempPath};

/// Dropping it removes the temporary file.
pub struct Staged {
    temporary: TempPath,
    destination: PathBuf,
}

impl Staged {
    pub fn new(
        path: &Path,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<Self> {
        // A link stays a link: it is its target that is replaced.
        let destination = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let existing = fs::metadata(&destination).ok();
        if existing.as_ref().is_some_and(|old| !old.is_file() || old.permissions().readonly()) {
            return Err(io::Error::other("it exists, and is not a writable file"));
        }
        let folder = destination.parent().unwrap_or(Path::new("."));
        let create = |path: &Path| fs::File::create_new(path);
        let (file, temporary) =
            Builder::new().prefix(".gt-plateau-").make_in(folder, create)?.into_parts();
        if let Some(old) = existing {
            file.set_permissions(old.permissions())?;
        }
        let mut buffered = BufWriter::new(&file);
        write(&mut buffered)?;
        buffered.flush()?;
        file.sync_all()?;
        Ok(Self { temporary, destination })
    }

    pub fn commit(self) -> io::Result<()> {
        Ok(self.temporary.persist(self.destination)?)
    }
}
