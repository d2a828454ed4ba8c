//! A cable as a piece of the wire. The piece is its chord, and its record follows those two points.

use crate::film::error::CurveFault;
use crate::film::wire::curve::{CABLE_ORDER, Tautness, WireCurve};
use crate::film::wire::path::Wire;
use crate::film::wire::pieces::{Form, Writer, plain, projected};
use crate::numeric::geometry::distance;
use crate::numeric::outlined::Vector;
use crate::numeric::real::Real;
use crate::numeric::records::{Table, choice, read, record};
use crate::numeric::slices::{At, part, part_mut};

choice! {
    /// What the caller has given of a cable.
    pub enum Given {
        Tension,
        Sag,
        Length,
    }
}

record! {
    pub struct Cable<T> {
        pub given: Given,
        /// That quantity, in the wire's frame. A tension is still to be divided by the prestress.
        pub value: T,
        /// When the last level ended.
        pub earlier_length: T,
        pub earlier_pulls: [[T; 3]; 2],
    }
}

pub fn check<T: Real>(curve: &WireCurve<'_, T>) -> Result<(), CurveFault> {
    let WireCurve::Cable { ends, tautness } = *curve else { return Ok(()) };
    let (is_valid, fault) = match tautness {
        Tautness::Tension(tension) => {
            (tension > T::ZERO && tension.is_finite(), CurveFault::Tension)
        }
        Tautness::Sag(sag) => (sag > T::ZERO && sag < T::of(0.5), CurveFault::Sag),
        Tautness::Length(length) => {
            (length.is_finite() && length > ends[0].minus(ends[1]).length(), CurveFault::Length)
        }
    };
    if is_valid { Ok(()) } else { Err(fault) }
}

pub fn write<T: Real>(
    curve: &WireCurve<'_, T>,
    writer: &mut Writer<'_, T>,
) -> Result<(), CurveFault> {
    let (WireCurve::Cable { ends, tautness }, frame) = (*curve, writer.frame) else {
        return Ok(());
    };
    let ends = ends.map(|end| frame.to_local(end));
    if distance(ends[0], ends[1]) <= writer.point_tolerance {
        return Err(CurveFault::NoChord);
    }
    let (given, value) = match tautness {
        Tautness::Tension(tension) => (Given::Tension, tension / frame.unit),
        Tautness::Sag(sag) => (Given::Sag, sag),
        Tautness::Length(length) => (Given::Length, length / frame.unit),
    };
    let mut room = [[T::ZERO; 4]; CABLE_ORDER - 2];
    Table::<_, _>::full(room.as_flattened_mut()).set(0, Cable { given, value, ..Cable::default() });
    writer.add(Form::Cable, &ends.map(plain));
    room.into_iter().for_each(|slots| _ = writer.points.push(slots));
    Ok(())
}

impl<T: Real> Wire<'_, T> {
    /// The pieces that are cables.
    pub fn cables(&self) -> impl Iterator<Item = usize> {
        self.pieces.entries().filter(|(_, piece)| piece.is_cable()).map(|(k, _)| k)
    }

    #[inline(never)]
    pub fn cable(&self, piece: usize) -> Cable<T> {
        read(part(self.points, self.pieces.get(piece).first + 2, CABLE_ORDER - 2).as_flattened(), 0)
    }

    pub fn set_cable(&mut self, piece: usize, cable: Cable<T>) {
        let room = part_mut(self.points, self.pieces.get(piece).first + 2, CABLE_ORDER - 2);
        Table::<_, _>::full(room.as_flattened_mut()).set(0, cable);
    }

    pub fn chord(&self, piece: usize) -> T {
        distance(self.ends(piece)[0], self.ends(piece)[1])
    }

    /// The ends of a piece, in the wire's direction.
    #[inline(never)]
    pub fn ends(&self, piece: usize) -> [[T; 3]; 2] {
        [0, 1].map(|end| projected(self.points.at(self.pieces.get(piece).end_index(end))))
    }
}
