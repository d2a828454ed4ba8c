//! The values of options, from their text.

use crate::host::model::recipe::{
    BasisName, Choice, MethodName, OptimizerName, Precision, ShapeChoice, TopologyName,
};
use clap::ValueEnum;
use clap::builder::PossibleValue;
use gt_plateau::{MAX_DEGREE, Shape};
use std::str::FromStr;

macro_rules! value_enum {
    ($($kind:ty),*) => { $(
        impl ValueEnum for $kind {
            fn value_variants<'a>() -> &'a [Self] {
                Self::ALL
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(self.name().into())
            }
        }
    )* };
}

value_enum!(MethodName, BasisName, OptimizerName, TopologyName, Precision);

fn list<T: FromStr, const N: usize>(text: &str, kind: &str) -> Result<[T; N], String> {
    let parse = |item: &str| item.trim().parse().map_err(|_| format!("`{item}` is not a {kind}"));
    let items: Vec<T> = text.split(',').map(parse).collect::<Result<_, _>>()?;
    let found = items.len();
    items.try_into().map_err(|_| format!("give {N} {kind}s with commas between them, not {found}"))
}

pub fn shape_parameters<const N: usize>(text: &str) -> Result<[f64; N], String> {
    let parameters: [f64; N] = list(text, "number")?;
    match parameters.iter().position(|&parameter| Shape::new([parameter; 4]).is_err()) {
        Some(k) => {
            Err(format!("shape parameter {} is {}, outside 0.5 to 3.5", k + 1, parameters[k]))
        }
        None => Ok(parameters),
    }
}

pub fn bidegree(text: &str) -> Result<[usize; 2], String> {
    let degree: [usize; 2] = list(text, "whole number")?;
    let is_supported = degree.iter().all(|d| (1..=MAX_DEGREE).contains(d));
    is_supported.then_some(degree).ok_or(format!("each degree must be from 1 to {MAX_DEGREE}"))
}

pub fn tolerance(text: &str) -> Result<f64, String> {
    let value = text.parse().ok().filter(|value: &f64| (0.0..=1.0).contains(value));
    value.ok_or("a tolerance is a number from 0 to 1, such as 1e-6".into())
}

pub fn positive_tolerance(text: &str) -> Result<f64, String> {
    tolerance(text)
        .ok()
        .filter(|&value| value > 0.0)
        .ok_or("a tolerance is a number above 0 and at most 1, such as 1e-6".into())
}

pub fn finite(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
        .ok_or("give a finite number, such as 0.5".into())
}

pub fn length(text: &str) -> Result<f64, String> {
    // Any larger would overflow an STL file.
    let value = text.parse().ok().filter(|value: &f64| *value > 0.0 && *value < 1e30);
    value.ok_or("give a length above 0, such as 1.2".into())
}

pub fn shape_choice(text: &str) -> Result<ShapeChoice, String> {
    if text == "shared" {
        Ok(ShapeChoice::Shared)
    } else {
        shape_parameters(text).map(ShapeChoice::Given)
    }
}

pub fn positive(text: &str) -> Result<f64, String> {
    finite(text)
        .ok()
        .filter(|&value| value > 0.0)
        .ok_or("give a number above 0, such as 2.5".into())
}

pub fn sag(text: &str) -> Result<f64, String> {
    let value = positive(text).ok().filter(|&value| value < 0.5);
    value.ok_or("a sag is a share of the chord, above 0 and below 0.5, such as 0.1".into())
}

pub fn contact_angle(text: &str) -> Result<f64, String> {
    let value = finite(text).ok().filter(|value| (0.0..=180.0).contains(value));
    value.ok_or("a contact angle is from 0 to 180 degrees, such as 60".into())
}

/// A count of bytes, with K for 1,024 and M for 1,024 K.
pub fn bytes(text: &str) -> Result<usize, String> {
    let upper = text.trim().to_ascii_uppercase();
    let plain = upper.strip_suffix("IB").or(upper.strip_suffix('B')).unwrap_or(&upper);
    let scaled = |letter: char, unit: u32| Some((plain.strip_suffix(letter)?, unit));
    let (number, unit) = scaled('K', 1 << 10).or(scaled('M', 1 << 20)).unwrap_or((plain, 1));
    let bytes = number.trim().parse().map_or(0.0, |number: f64| number * f64::from(unit));
    (bytes >= 1.0 && bytes.is_finite())
        .then_some(bytes as usize)
        .ok_or("give a size in bytes, with K for 1,024 or M for 1,024 K, such as 64K".into())
}
