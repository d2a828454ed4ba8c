//! The units of a representation.

use crate::host::drawing::unit::{METRIC, Unit};
use crate::host::formats::step::read::entities::{Entity, Field};
use crate::host::formats::text::excerpt;
use crate::host::message::Message;

/// Units may be defined by other units, this many deep.
const CHAIN: usize = 8;

pub struct Units {
    pub length: Option<Unit>,
    /// The radians in the unit of angle.
    pub angle: f64,
    /// In millimetres: points within it are the same.
    pub uncertainty: f64,
}

/// The unit's name, and its size in millimetres or radians.
fn measure(unit: &Entity<'_>, depth: usize) -> Result<(String, f64), Message> {
    if unit.is("SI_UNIT") {
        let [prefix, name] = [0, 1].map(|place| unit.own("SI_UNIT", 1, place).word());
        // Some programs spell an absent prefix so.
        let prefix = if prefix == "UNSET" { "" } else { prefix };
        let size = METRIC.iter().find(|known| known.0 == prefix).map(|known| known.1);
        let size = size.ok_or_else(|| unit.fault("has a prefix that is not from nano to kilo"))?;
        return Ok((format!("{prefix}{name}"), if name == "METRE" { size } else { size / 1e3 }));
    }
    if !unit.is("CONVERSION_BASED_UNIT") || depth > CHAIN {
        return Err(unit.fault("is a unit of unknown size"));
    }
    let [name, factor] = [0, 1].map(|place| unit.own("CONVERSION_BASED_UNIT", 1, place));
    let factor = factor.entity()?;
    let [amount, base] = [0, 1].map(|place| factor.own("MEASURE_WITH_UNIT", 0, place));
    let size = amount.number()? * measure(&base.entity()?, depth + 1)?.1;
    if !(size.is_normal() && size > 0.0) {
        return Err(unit.fault("is a unit with no size"));
    }
    Ok((excerpt(name.word(), 40), size))
}

/// In millimetres, if it is of a length.
fn uncertainty(field: Field<'_, '_>) -> Option<f64> {
    let stated = field.entity().ok()?;
    let [amount, unit] = [0, 1].map(|place| stated.own("MEASURE_WITH_UNIT", 0, place));
    let unit = unit.entity().ok().filter(|unit| unit.is("LENGTH_UNIT"))?;
    Some(amount.number().ok()? * measure(&unit, 0).ok()?.1)
}

impl Units {
    /// Radians, where the file does not say.
    pub fn of(representation: &Entity<'_>) -> Result<Self, Message> {
        let mut units = Self { length: None, angle: 1.0, uncertainty: 0.0 };
        let context = representation.own("REPRESENTATION", 0, 2).entity()?;
        if context.is("GLOBAL_UNIT_ASSIGNED_CONTEXT") {
            for unit in context.own("GLOBAL_UNIT_ASSIGNED_CONTEXT", 2, 0).each(Field::id)? {
                let unit = context.file.get(unit)?;
                if unit.is("LENGTH_UNIT") {
                    let (name, millimetres) = measure(&unit, 0)?;
                    units.length = Some(Unit::of_length(millimetres, &name));
                } else if unit.is("PLANE_ANGLE_UNIT") {
                    // Files round the degree to as few as six digits.
                    let (size, degree) = (measure(&unit, 0)?.1, 1f64.to_radians());
                    units.angle = if (size / degree - 1.0).abs() < 1e-4 { degree } else { size };
                }
            }
        }
        if context.is("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT") {
            let stated = context
                .own("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT", 2, 0)
                .each(|field| Ok(uncertainty(field)));
            units.uncertainty = stated.into_iter().flatten().flatten().fold(0.0, f64::max);
        }
        Ok(units)
    }

    pub fn millimetres(&self) -> f64 {
        self.length.as_ref().map_or(1.0, |unit| unit.millimetres)
    }
}
