//! The library's messages in the tool's own terms.

use gt_plateau::host::wording::printable;
use gt_plateau::host::{Job, Message, Term};
use std::io::{self, Write};

/// Options become flags, and jobs become commands.
pub fn worded(message: &Message) -> String {
    message.worded(|term| match term {
        Term::Option { name, value } => {
            let value = value.as_ref().map(|value| format!(" {value}")).unwrap_or_default();
            Some(format!("--{}{value}", name.replace('_', "-")))
        }
        Term::Job(Job::Patches) => Some("solve".into()),
        Term::Job(Job::Curves) => Some("`gt-plateau curve`".into()),
        Term::Job(job) => Some(format!("`gt-plateau {}`", job.name())),
        Term::Given => Some("written".into()),
        _ => None,
    })
}

/// Unlike `eprintln!`, this does not panic on a closed pipe.
pub fn say(level: &str, message: &str) {
    writeln!(io::stderr(), "{level}: {}", printable(message)).ok();
}
