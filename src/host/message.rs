//! Sentences for the user, which each interface words in its own terms.

use crate::host::wording::place;
use std::fmt;
use std::ops::Add;

/// One of the library's jobs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Job {
    /// Soap films on wires, sails and drops.
    Film,
    /// The list of a file's loops.
    Loops,
    /// Caps on the holes of a mesh.
    Cap,
    /// One patch of least energy on each boundary.
    Patches,
    /// Every method for one patch, side by side.
    Compare,
    /// A GT curve at several shapes.
    Curves,
}

impl Job {
    /// The name of the function that does the job, such as "film".
    pub fn name(self) -> &'static str {
        match self {
            Self::Film => "film",
            Self::Loops => "loops",
            Self::Cap => "cap",
            Self::Patches => "patches",
            Self::Compare => "compare",
            Self::Curves => "curves",
        }
    }
}

/// A part of a [`Message`] that is not plain text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Term {
    /// One of a job's options, or of an output's.
    Option {
        /// The name of the method that sets it, such as "join_tolerance".
        name: &'static str,
        /// The value that the message speaks of, if it speaks of one.
        value: Option<String>,
    },
    /// A job that the message recommends.
    Job(Job),
    /// A point, in the input's coordinates.
    Place([f64; 3]),
    /// A place in a text file. Both numbers count from 1.
    Line {
        /// The line.
        line: usize,
        /// The column, where the reader knows it.
        column: Option<usize>,
    },
    /// The word for what becomes of a result. A function "gives" it, but a tool "writes" it.
    Given,
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Option { name, value: None } => write!(f, "`{name}`"),
            Self::Option { name, value: Some(value) } => write!(f, "`{name}` = {value}"),
            Self::Job(job) => write!(f, "`host::{}`", job.name()),
            Self::Place(point) => f.write_str(&place(*point)),
            Self::Line { line, column: None } => write!(f, "line {line}"),
            Self::Line { line, column: Some(column) } => write!(f, "line {line}, column {column}"),
            Self::Given => f.write_str("given"),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
enum Part {
    Text(String),
    Term(Term),
}

/// What an error or a warning says.
///
/// It displays options and jobs by their names in Rust. A program with an interface of its own,
/// such as flags or keywords, gives them its own names with [`Message::worded`]. The text may
/// quote a file, so pass it through [`printable`](crate::host::wording::printable) before a
/// terminal sees it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Message(Vec<Part>);

impl Message {
    /// The text, with each term as `word` gives it. `None` keeps the usual wording, and an empty
    /// string leaves out the term and the comma or colon after it.
    pub fn worded(&self, word: impl Fn(&Term) -> Option<String>) -> String {
        let mut text = String::new();
        let mut follows_omission = false;
        for part in &self.0 {
            let words = match part {
                Part::Text(words) if follows_omission => {
                    words.trim_start_matches([',', ':', ' ']).into()
                }
                Part::Text(words) => words.clone(),
                Part::Term(term) => word(term).unwrap_or_else(|| term.to_string()),
            };
            follows_omission = words.is_empty();
            text += &words;
        }
        text
    }

    /// The terms, in the order of the text.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.0.iter().filter_map(|part| match part {
            Part::Term(term) => Some(term),
            Part::Text(_) => None,
        })
    }

    /// See [`message!`]. Only the template is searched for braces, so a user's text stays text.
    pub(crate) fn filled(template: &'static str, arguments: Vec<Self>) -> Self {
        let mut arguments = arguments.into_iter();
        let mut pieces = template.split('{');
        let mut message = Self::from(pieces.next().unwrap_or_default());
        for piece in pieces {
            let (slot, rest) = piece.split_once('}').unwrap_or((piece, ""));
            let filling = match slot.strip_prefix('.').map(|slot| (slot, slot.split_once('='))) {
                Some((_, Some((name, value)))) => option_at(name, value).into(),
                Some((name, None)) => option(name).into(),
                None => arguments.next().unwrap_or_default(),
            };
            message = message + filling + rest;
        }
        debug_assert!(arguments.next().is_none(), "{template} has too few slots");
        message
    }

    /// Puts the line of a file before the cause.
    pub(crate) fn on_line(line: impl TryInto<usize>, cause: impl Into<Self>) -> Self {
        let line = line.try_into().unwrap_or(usize::MAX);
        Self::from(Term::Line { line, column: None }) + ": " + cause
    }

    /// Puts the name of a file, or of a part of it, before the message. An empty name is left out.
    pub(crate) fn about(self, subject: &str) -> Self {
        if subject.is_empty() { self } else { Self::from(subject) + ": " + self }
    }
}

pub fn option(name: &'static str) -> Term {
    Term::Option { name, value: None }
}

pub fn option_at(name: &'static str, value: impl Into<String>) -> Term {
    Term::Option { name, value: Some(value.into()) }
}

/// Builds a [`Message`]. In the template, `{}` takes the next argument, `{.name}` is an option,
/// and `{.name=value}` is an option with a value.
macro_rules! message {
    ($template:literal $(, $argument:expr)* $(,)?) => {
        $crate::host::message::Message::filled($template, vec![$($argument.into()),*])
    };
}
pub(crate) use message;

impl<T: Into<Message>> Add<T> for Message {
    type Output = Self;

    fn add(mut self, rest: T) -> Self {
        self.0.extend(rest.into().0);
        self
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self(if text.is_empty() { Vec::new() } else { vec![Part::Text(text)] })
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Term> for Message {
    fn from(term: Term) -> Self {
        Self(vec![Part::Term(term)])
    }
}

impl From<Job> for Message {
    fn from(job: Job) -> Self {
        Term::Job(job).into()
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(|_| None))
    }
}
