//! The file around the faces: its header, its units, and the product that CAD programs look for.

use crate::host::drawing::unit::{METRIC, Unit};
use crate::host::formats::export::Export;
use crate::host::formats::step::write::contents::Contents;
use crate::host::formats::step::write::lines::{Id, Lines, Sheet, list, quoted, real};
use crate::host::formats::step::write::{faces, trimmed};
use crate::host::geometry::space::width_of;
use std::io::{Result, Write};

/// The least stated precision, as a share of the model's width.
const UNCERTAINTY: f64 = 1e-8;
/// The gap between an edge and its face is sampled, so this many times as much is stated.
const GAP_MARGIN: f64 = 1.05;

pub fn write(export: &Export<'_>, file: &mut dyn Write) -> Result<()> {
    let (contents, name) = (Contents::of(export), quoted(&export.styling.heading));
    // No date, so that the same input gives the same bytes.
    writeln!(file, "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Bezier patches'),'2;1');")?;
    writeln!(file, "FILE_NAME({name},'',(''),(''),'gt-plateau','gt-plateau','');")?;
    writeln!(
        file,
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\nDATA;"
    )?;
    let lines = &mut Lines::new(file);
    let mut sheets = Vec::new();
    if !contents.faces.is_empty() {
        sheets.extend(trimmed::write_sheets(&contents.faces, lines)?);
    }
    if !contents.patches.surfaces.is_empty() {
        sheets.extend(faces::write_sheets(&contents.patches, lines)?);
    }
    let mut shell = |Sheet { faces, is_closed }| {
        lines.add(format!(
            "{}('',{})",
            if is_closed { "CLOSED_SHELL" } else { "OPEN_SHELL" },
            list(faces)
        ))
    };
    let sheets: Vec<Id> = sheets.into_iter().map(&mut shell).collect::<Result<_>>()?;
    let model = lines.add(format!("SHELL_BASED_SURFACE_MODEL('',{})", list(sheets)))?;
    let width =
        width_of(export.outcome.surfaces().into_iter().flat_map(|surface| surface.points()));
    let gaps = contents.faces.iter().map(|(face, _)| GAP_MARGIN * face.edge_tolerance);
    let precision = gaps.fold(UNCERTAINTY * width, f64::max);
    let context = context(lines, &export.styling.unit.clone().unwrap_or_default(), precision)?;
    let shape =
        lines.add(format!("MANIFOLD_SURFACE_SHAPE_REPRESENTATION({name},({model}),{context})"))?;
    product(lines, &name, shape)?;
    writeln!(lines.file, "ENDSEC;\nEND-ISO-10303-21;")
}

fn length_unit(lines: &mut Lines<'_>, unit: &Unit) -> Result<Id> {
    if let Some((prefix, _)) = METRIC.iter().find(|(_, length)| *length == unit.millimetres) {
        let prefix = if prefix.is_empty() { "$".into() } else { format!(".{prefix}.") };
        return lines.add(format!("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT({prefix},.METRE.))"));
    }
    let (base, factor) = (length_unit(lines, &Unit::default())?, real(unit.millimetres));
    let measure =
        lines.add(format!("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({factor}),{base})"))?;
    let exponents = lines.add("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)")?;
    let name = quoted(&unit.name.to_uppercase());
    lines.add(format!(
        "(CONVERSION_BASED_UNIT({name},{measure})LENGTH_UNIT()NAMED_UNIT({exponents}))"
    ))
}

fn context(lines: &mut Lines<'_>, unit: &Unit, precision: f64) -> Result<Id> {
    let length = length_unit(lines, unit)?;
    let angle = lines.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")?;
    let solid_angle = lines.add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())")?;
    let uncertainty = lines.add(format!(
        "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({}),{length},'distance_accuracy_value','')",
        real(precision)
    ))?;
    lines.add(format!(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle}))REPRESENTATION_CONTEXT('',''))"
    ))
}

fn product(lines: &mut Lines<'_>, name: &str, shape: Id) -> Result<Id> {
    let application = lines.add("APPLICATION_CONTEXT('automotive design')")?;
    lines.add(format!("APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})"))?;
    let discipline = lines.add(format!("PRODUCT_CONTEXT('',{application},'mechanical')"))?;
    let product = lines.add(format!("PRODUCT({name},{name},'',({discipline}))"))?;
    lines.add(format!("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))"))?;
    let version = lines.add(format!("PRODUCT_DEFINITION_FORMATION('','',{product})"))?;
    let stage = lines
        .add(format!("PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"))?;
    let definition = lines.add(format!("PRODUCT_DEFINITION('design','',{version},{stage})"))?;
    let property = lines.add(format!("PRODUCT_DEFINITION_SHAPE('','',{definition})"))?;
    lines.add(format!("SHAPE_DEFINITION_REPRESENTATION({property},{shape})"))
}
