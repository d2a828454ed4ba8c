//! The .bpt format: a count, then each patch's two degrees and its points.
//!
//! Lines matter in one way only: a point, or a pair of degrees, stays on one line. That is
//! what tells a short patch from the start of the next.

use crate::basis::degree::MAX_DEGREE;
use crate::host::drawing::source::{Boundaries, Net, Source};
use crate::host::formats::text::excerpt;
use crate::host::geometry::space::Point;
use crate::host::limits;
use crate::host::message::Message;
use std::iter::Peekable;

const COMMENT_MARKS: [&str; 4] = ["#", "//", "%", "!"];

#[derive(Clone, Copy)]
struct Field<'a> {
    line: usize,
    text: &'a str,
    /// The whole word, if it could be one number with a decimal comma.
    ambiguous: Option<&'a str>,
    /// Whether the line starts with a word, and so can be a title.
    in_title: bool,
}

fn fields(text: &str) -> impl Iterator<Item = Field<'_>> {
    text.lines().zip(1..).flat_map(|(content, line)| {
        let content = if content.trim_start().starts_with(';') { "" } else { content };
        let end = COMMENT_MARKS.iter().filter_map(|mark| content.find(mark)).min();
        let words =
            content[..end.unwrap_or(content.len())].split(|c: char| c.is_whitespace() || c == ';');
        let words = words.map(|word| word.trim_matches(',')).filter(|word| !word.is_empty());
        let first = words.clone().next().and_then(|word| word.split(',').next()).unwrap_or("");
        let in_title =
            first.parse::<f64>().is_err() || !first.contains(|c: char| c.is_ascii_digit());
        words.flat_map(move |word| {
            let ambiguous = (word.matches(',').count() == 1 && !word.contains('.')).then_some(word);
            word.split(',').map(move |text| Field { line, text, ambiguous, in_title })
        })
    })
}

struct Reader<'a, I: Iterator<Item = Field<'a>>> {
    fields: Peekable<I>,
    /// Of the field read last.
    line: usize,
}

impl<'a, I: Iterator<Item = Field<'a>>> Reader<'a, I> {
    fn next(&mut self) -> Option<Field<'a>> {
        self.fields.next().inspect(|field| self.line = field.line)
    }

    fn next_after_titles(&mut self) -> Option<Field<'a>> {
        while self.fields.next_if(|field| field.in_title).is_some() {}
        self.next()
    }

    fn next_on_line(&mut self) -> Option<Field<'a>> {
        let line = self.line;
        self.fields.next_if(|field| field.line == line)
    }

    fn count(&mut self) -> Result<usize, String> {
        let word = self
            .next_after_titles()
            .ok_or("there is no patch count; is this a .bpt or JSON file?")?
            .text;
        match word.parse() {
            Ok(count @ 1..=limits::PATCHES) => Ok(count),
            Ok(0) => Err("the patch count is 0".into()),
            _ if word.bytes().all(|byte| byte.is_ascii_digit()) => Err(format!(
                "{} patches are past the limit of {}",
                excerpt(word, 24),
                limits::PATCHES
            )),
            _ => Err(format!(
                "a .bpt file begins with its number of patches, not `{}`",
                excerpt(word, 24)
            )),
        }
    }

    fn degrees(&mut self, first: Field<'a>, number: usize) -> Result<[usize; 2], String> {
        let doubt = if number > 1 {
            "the patch before has too many points"
        } else {
            "the patch count is missing"
        };
        let degree = |field: Option<Field<'_>>| {
            let word =
                field.ok_or(format!("its two degrees belong on one line, unless {doubt}"))?.text;
            word.parse().ok().filter(|degree| (1..=MAX_DEGREE).contains(degree)).ok_or_else(|| {
                format!(
                    "`{}` is not a degree from 1 to {MAX_DEGREE}; check too whether {doubt}",
                    excerpt(word, 24)
                )
            })
        };
        Ok([degree(Some(first))?, degree(self.next_on_line())?])
    }

    fn point(&mut self, read: usize, wanted: usize) -> Result<Point, String> {
        let short = || format!("it has {read} of the {wanted} points that its degrees call for");
        let first = self.next().ok_or_else(|| format!("the file ends when {}", short()))?;
        let (x, y, z) = (
            coordinate(first)?,
            self.next_on_line().map(coordinate),
            self.next_on_line().map(coordinate),
        );
        match (y.transpose()?, z.transpose()?) {
            (Some(y), Some(z)) => Ok([x, y, z]),
            _ => Err(format!("a point needs three coordinates on one line; so far {}", short())),
        }
    }

    fn patch(&mut self, first: Field<'a>, number: usize) -> Result<Source, String> {
        let degree = self.degrees(first, number)?;
        let wanted = (degree[0] + 1) * (degree[1] + 1);
        let points =
            (0..wanted).map(|read| self.point(read, wanted).map(Some)).collect::<Result<_, _>>()?;
        Ok(Source::Net(Net { degree, points }))
    }

    fn file(&mut self) -> Result<Vec<Source>, String> {
        let (count, count_line) = (self.count()?, self.line);
        let promise = format!("line {count_line} gives the patch count as {count}");
        let mut patches = Vec::new();
        for number in 1..=count {
            let first = self
                .next_after_titles()
                .ok_or_else(|| format!("the file ends before patch {number}, but {promise}"))?;
            patches.push(
                self.patch(first, number).map_err(|cause| format!("patch {number}: {cause}"))?,
            );
        }
        match self.next_after_titles() {
            Some(_) => Err(format!("there are numbers after the last patch; {promise}")),
            None => Ok(patches),
        }
    }
}

fn coordinate(field: Field<'_>) -> Result<f64, String> {
    if let Some(word) = field.ambiguous {
        return Err(format!(
            "`{}` may hold a decimal comma; write decimals with a point, as in 1.5",
            excerpt(word, 24)
        ));
    }
    let word = || excerpt(field.text, 24);
    match field.text.parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(value),
        Ok(_) => Err(format!("`{}` is not a finite coordinate", word())),
        Err(_) if field.text.is_empty() => Err("a number is missing between two commas".into()),
        Err(_) => Err(format!(
            "`{}` is not a number; the patch is short, or a comment lacks its #",
            word()
        )),
    }
}

/// Newell's own files, and others like them, list each patch as 16 indices of points.
fn is_indexed(text: &str) -> bool {
    let mut numbers = fields(text).filter(|field| !field.in_title).skip(1).peekable();
    let line = numbers.peek().map(|field| field.line);
    let second: Vec<_> = numbers.take_while(|field| Some(field.line) == line).take(17).collect();
    second.len() == 16 && second.iter().all(|field| field.text.parse::<u32>().is_ok())
}

/// Whether it starts with a count, two degrees and a point, or is a list of indices.
pub fn opens_as_patches(text: &str) -> bool {
    let mut reader = Reader { fields: fields(text).peekable(), line: 1 };
    let mut opening = || {
        reader.count()?;
        let first = reader.next_after_titles().ok_or("")?;
        let line = reader.line;
        reader.degrees(first, 1)?;
        let is_alone = reader.fields.peek().is_some_and(|field| field.line > line);
        reader.point(0, 1).map(|_| is_alone)
    };
    opening().is_ok_and(|is_alone| is_alone || patches(text).is_ok()) || is_indexed(text)
}

pub fn patches(text: &str) -> Result<Boundaries, Message> {
    let mut reader = Reader { fields: fields(text).peekable(), line: 1 };
    reader.file().map(Boundaries::from).map_err(|cause| {
        if is_indexed(text) {
            return "it lists patches by the indices of their points, which is not a format that this program reads; a .bpt file gives each patch's degrees and then its points".into();
        }
        // With commas between the numbers too, decimal commas show only as a wrong count.
        let suspect = text.contains(',') && !text.contains('.') && !cause.contains("decimal comma");
        let hint =
            if suspect { " (if the file has decimal commas, write them as points)" } else { "" };
        Message::on_line(reader.line, format!("{cause}{hint}"))
    })
}
