//! The clear text of ISO 10303-21, one statement at a time.
//!
//! ruststep and step-p21 panic on a long integer and recurse without limit, and step-io comes
//! with 200,000 lines of schema to build. The grammar is small enough to read here.

use crate::host::formats::text::excerpt;

/// Real files nest lists three deep.
const NESTING: usize = 16;
/// Values in one statement, which bounds its memory.
const VALUES: usize = 4_000_000;

#[derive(Default)]
pub enum Value<'a> {
    Number(f64),
    Reference(u64),
    /// As written, between its quotes.
    Text(&'a str),
    /// An enumeration, between its dots.
    Word(&'a str),
    List(Vec<Value<'a>>),
    #[default]
    Unset,
}

/// A name and its attributes. A complex entity has several.
pub struct Record<'a> {
    pub name: &'a str,
    pub values: Vec<Value<'a>>,
}

pub struct Scanner<'a> {
    pub rest: &'a str,
    values: usize,
}

pub fn opens_as_step(text: &str) -> bool {
    Scanner::new(text).keyword() == "ISO-10303-21"
}

impl<'a> Scanner<'a> {
    pub fn new(rest: &'a str) -> Self {
        Self { rest, values: 0 }
    }

    pub fn skip_blanks(&mut self) {
        self.rest = self.rest.trim_start();
        while let Some(comment) = self.rest.strip_prefix("/*") {
            self.rest = comment.split_once("*/").map_or("", |(_, after)| after).trim_start();
        }
    }

    pub fn takes(&mut self, mark: char) -> bool {
        self.skip_blanks();
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    pub fn unexpected(&self, wanted: &str) -> String {
        match self.rest.lines().next() {
            Some(found) => format!("expected {wanted}, not `{}`", excerpt(found, 24)),
            None => "the file ends too early; was it cut off?".into(),
        }
    }

    pub fn demand(&mut self, mark: char) -> Result<(), String> {
        if self.takes(mark) { Ok(()) } else { Err(self.unexpected(&format!("`{mark}`"))) }
    }

    fn run(&mut self, marks: &str) -> &'a str {
        let end = self.rest.find(|c: char| !c.is_ascii_alphanumeric() && !marks.contains(c));
        let word;
        (word, self.rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        word
    }

    pub fn keyword(&mut self) -> &'a str {
        self.skip_blanks();
        self.run("_-!")
    }

    /// Some programs break lines at a fixed width, even inside a number.
    pub fn number<N: std::str::FromStr>(&mut self) -> Result<N, String> {
        let (before, word) = (self.rest, self.run(".+-\n"));
        word.parse().or_else(|_| word.replace('\n', "").parse()).map_err(|_| {
            self.rest = before;
            self.unexpected("a number")
        })
    }

    fn text(&mut self) -> Result<&'a str, String> {
        let mut end = 0;
        loop {
            end += self.rest[end..].find('\'').ok_or("a string is never closed")?;
            let after = &self.rest[end + 1..];
            let is_last = |rest: &str| rest.trim_start().starts_with([',', ')']);
            // After the escape \S\, a quote that stands alone is a letter.
            if self.rest[..end].ends_with("\\S\\")
                && !is_last(after)
                && after.strip_prefix('\'').is_none_or(is_last)
            {
                end += 1;
                continue;
            }
            if !after.starts_with('\'') {
                let text = &self.rest[..end];
                self.rest = &self.rest[end + 1..];
                return Ok(text);
            }
            end += 2;
        }
    }

    fn value(&mut self, depth: usize) -> Result<Value<'a>, String> {
        self.values += 1;
        if depth > NESTING || self.values > VALUES {
            return Err(format!(
                "an entity is past the limit of {VALUES} values, nested {NESTING} deep"
            ));
        }
        self.skip_blanks();
        Ok(match self.rest.as_bytes() {
            [b'(', ..] => Value::List(self.list(depth + 1)?),
            [b'.', b'A'..=b'Z' | b'a'..=b'z', ..] if self.takes('.') => {
                let word = self.keyword();
                self.demand('.').map(|()| Value::Word(word))?
            }
            // A typed value, such as LENGTH_MEASURE(1.), stands for what it holds.
            [b'A'..=b'Z' | b'a'..=b'z' | b'!', ..] => {
                let (before, _) = (self.rest, self.keyword());
                self.skip_blanks();
                if !self.rest.starts_with('(') {
                    self.rest = before;
                    return Err(self.unexpected("a value"));
                }
                self.list(depth + 1)?.pop().unwrap_or_default()
            }
            _ if self.takes('#') => Value::Reference(self.number()?),
            _ if self.takes('\'') => Value::Text(self.text()?),
            _ if self.takes('$') || self.takes('*') => Value::Unset,
            _ if self.takes('"') => (self.keyword(), self.demand('"')?, Value::Unset).2,
            _ => Value::Number(self.number()?),
        })
    }

    pub fn list(&mut self, depth: usize) -> Result<Vec<Value<'a>>, String> {
        self.demand('(')?;
        let mut values = Vec::new();
        while !self.takes(')') {
            if !values.is_empty() {
                self.demand(',')?;
            }
            values.push(self.value(depth)?);
        }
        Ok(values)
    }

    /// What follows `#N=`.
    pub fn records(&mut self) -> Result<Vec<Record<'a>>, String> {
        self.values = 0;
        let (is_complex, mut records) = (self.takes('('), Vec::new());
        while records.is_empty() || (is_complex && !self.takes(')')) {
            let name = self.keyword();
            if name.is_empty() || records.len() > 4 * NESTING {
                return Err(self.unexpected("an entity's name"));
            }
            records.push(Record { name, values: self.list(0)? });
        }
        Ok(records)
    }
}
