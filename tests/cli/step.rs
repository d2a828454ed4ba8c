//! STEP files that OpenCASCADE does not write. tests/cad has those that it does.

use crate::support::*;
use std::f64::consts::PI;

const SADDLE: &str = include_str!("../../examples/saddle.step");

/// A file in inches and degrees, whose shape holds `items`. #8 is the origin and #9 its placement.
fn step(items: &str, entities: &str) -> String {
    format!(
        "ISO-10303-21;HEADER;ENDSEC;DATA;
#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.));#2=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.54),#1);
#3=(CONVERSION_BASED_UNIT('INCH',#2)LENGTH_UNIT()NAMED_UNIT(*));#4=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
#5=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.0174533),#4);#6=(CONVERSION_BASED_UNIT('DEGREE',#5)NAMED_UNIT(*)PLANE_ANGLE_UNIT());
#7=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#3,#6))REPRESENTATION_CONTEXT('it''s; #1',''));
#8=CARTESIAN_POINT('',(0.,0.,0.)); /* ' */ #9=AXIS2_PLACEMENT_3D('',#8,$,$);
#10=CARTESIAN_POINT('',(2.,0.,0.));#11=CARTESIAN_POINT('',(0.,2.,0.));#12=CARTESIAN_POINT('',(2.,2.,0.));
#13=POLYLINE('',(#10,#8,#11));#14=CIRCLE('',#9,2.);#15=SHAPE_REPRESENTATION('',({items}),#7);
{entities}ENDSEC;END-ISO-10303-21;"
    )
}

fn area_of(text: &str) -> serde_json::Value {
    Folder::new().write("wire.stp", text).films("wire.stp")[0]["area"].clone()
}

#[test]
fn each_form_of_curve_gives_its_exact_area() {
    let trimmed = |trims: &str| format!("#20=TRIMMED_CURVE('',#14,{trims},.PARAMETER.);");
    let rational = "#20=(BOUNDED_CURVE()B_SPLINE_CURVE(2,(#10,#12,#11),.UNSPECIFIED.,.F.,.F.)BEZIER_CURVE()CURVE()
        RATIONAL_B_SPLINE_CURVE((1.,0.7071067811865476,1.))REPRESENTATION_ITEM(''));";
    for (entities, area) in [
        (trimmed("(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(90.)),.T."), PI),
        (trimmed("(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(90.)),.F."), 3.0 * PI),
        (trimmed("(PARAMETER_VALUE(90.)),(PARAMETER_VALUE(360.)),.T."), 3.0 * PI),
        (trimmed("(#11),(#10),.F."), PI),
        (rational.into(), PI),
        ("#20=QUASI_UNIFORM_CURVE('',2,(#10,#12,#11),.UNSPECIFIED.,.F.,.F.);".into(), 10.0 / 3.0),
        ("#20=UNIFORM_CURVE('',2,(#10,#10,#11,#11),.UNSPECIFIED.,.F.,.F.);".into(), 2.0),
        (
            format!(
                "#20=BEZIER_CURVE('',12,({}#11),.UNSPECIFIED.,.F.,.F.);",
                "#10,".repeat(6) + &"#11,".repeat(6)
            ),
            2.0,
        ),
    ] {
        assert_near(&area_of(&step("#13,#20", &entities)), area, 1e-6 * area);
    }
}

#[test]
fn a_hyperbola_is_read_exactly() {
    let (cosh, sinh) = (2_f64.cosh(), 2_f64.sinh());
    let entities = format!(
        "#20=HYPERBOLA('',#9,2.,1.);#21=TRIMMED_CURVE('',#20,(#22),(PARAMETER_VALUE(0.)),.F.,.PARAMETER.);
        #22=CARTESIAN_POINT('',({},{sinh},0.));#23=POLYLINE('',(#10,#8,#22));",
        2.0 * cosh
    );
    // A sector of it has the area a·b·t / 2.
    assert_near(&area_of(&step("#21,#23", &entities)), 2.0, 2e-6);
}

#[test]
fn a_bare_surface_gives_its_rim() {
    let trimmed = |basis: &str, ranges: &str| {
        format!("#20=RECTANGULAR_TRIMMED_SURFACE('',#21,{ranges},.T.,.T.);#21={basis};")
    };
    let up = "#30=DIRECTION('',(0.,0.,1.));#31=VECTOR('',#30,2.);#32=AXIS1_PLACEMENT('',#8,#30);#33=POLYLINE('',(#10,#12));";
    let on_plane = "#20=CURVE_BOUNDED_SURFACE('',#21,(#22),.F.);#21=PLANE('',#9);#22=OUTER_BOUNDARY_CURVE('',(#23),.F.);
        #23=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#24);#24=PCURVE('',#21,#25);#25=DEFINITIONAL_REPRESENTATION('',(#14),#7);";
    let rational = "#20=(BOUNDED_SURFACE()B_SPLINE_SURFACE(1,2,((#8,#8,#8),(#10,#12,#11)),.UNSPECIFIED.,.F.,.F.,.F.)BEZIER_SURFACE()
        RATIONAL_B_SPLINE_SURFACE(((1.,1.,1.),(1.,0.7071067811865476,1.)))REPRESENTATION_ITEM('')SURFACE());";
    for (entities, areas) in [
        (trimmed("PLANE('',#9)", "1.,3.,0.,5."), vec![10.0]),
        (trimmed("CYLINDRICAL_SURFACE('',#9,2.)", "0.,360.,0.,5."), vec![4.0 * PI; 2]),
        (trimmed("CONICAL_SURFACE('',#9,1.,45.)", "0.,360.,-1.,2."), vec![9.0 * PI]),
        (trimmed("SPHERICAL_SURFACE('',#9,2.)", "0.,360.,60.,90."), vec![PI]),
        (trimmed("TOROIDAL_SURFACE('',#9,3.,1.)", "0.,90.,0.,360."), vec![PI; 2]),
        (trimmed("SURFACE_OF_LINEAR_EXTRUSION('',#33,#31)", "0.,1.,0.,3.") + up, vec![12.0]),
        ("#20=SURFACE_OF_REVOLUTION('',#33,#32);".to_owned() + up, vec![8.0 * PI, 4.0 * PI]),
        (on_plane.into(), vec![4.0 * PI]),
        (rational.into(), vec![PI]),
    ] {
        let films = Folder::new().write("a.stp", step("#20", &entities)).films("a.stp --each");
        assert_eq!(films.len(), areas.len(), "{entities}");
        films
            .iter()
            .zip(areas)
            .for_each(|(film, area)| assert_near(&film["area"], area, 1e-6 * area));
    }
}

#[cfg(unix)]
#[test]
fn two_million_empty_shapes_fit_in_a_gibibyte() {
    let empty: String =
        (100..2_000_000).map(|id| format!("#{id}=SHAPE_REPRESENTATION('',(),#7);\n")).collect();
    let folder = Folder::new();
    folder.write("a.stp", step("#14", &empty));
    let mut capped = std::process::Command::new("sh");
    capped.args([
        "-c",
        r#"ulimit -v 1048576 && exec "$0" film "$1" --threads 1"#,
        env!("CARGO_BIN_EXE_gt-plateau"),
    ]);
    assert!(succeeded(capped.arg(folder.path("a.stp")).output().unwrap()).contains("12.5663"));
}

#[test]
fn a_mapped_shape_in_another_unit_is_placed() {
    let hole = "#20=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#1))REPRESENTATION_CONTEXT('',''));#21=CIRCLE('',#25,1.27);
        #22=SHAPE_REPRESENTATION('',(#21),#20);#23=REPRESENTATION_MAP(#25,#22);#24=MAPPED_ITEM('',#23,#9);
        #25=AXIS2_PLACEMENT_3D('',#26,$,$);#26=CARTESIAN_POINT('',(90.,0.,70.));";
    assert_near(&area_of(&step("#14,#24", hole)), 3.75 * PI, 1e-5);
}

#[test]
fn a_film_read_back_has_its_own_wire_and_unit() {
    let folder = Folder::new();
    folder.write("saddle.step", SADDLE).write("disc.step", step("#14", ""));
    for name in ["saddle.step", "disc.step", "catenoid.json"] {
        let area = folder.films(&format!("{name} -o out.step --title ');#9=/*é"))[0]["area"]
            .as_f64()
            .unwrap();
        assert_near(&folder.films("out.step")[0]["area"], area, 1e-6 * area);
        let text = folder.text("out.step");
        assert!(
            text.is_ascii() && !text.contains("');#9") && text.matches("OPEN_SHELL").count() == 1
        );
        assert_eq!(text.contains("'INCH'"), name == "disc.step");
    }
    assert!(folder.warnings("film disc.step -o disc.stl").contains("scale it by 25.4"));
    folder.assert_fails("solve wave.json -o wave.step", 2, &["Bernstein"]);
}

#[test]
fn what_cannot_be_used_is_named() {
    let folder = Folder::new();
    folder.write("point.step", step("#14,#10,#11", ""));
    assert!(folder.warnings("film point.step").contains("#10 CARTESIAN_POINT is left out"));
    let cycle = "#20=COMPOSITE_CURVE('',(#21),.F.);#21=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#22);#22=TRIMMED_CURVE('',#22,(#8),(#8),.T.,.CARTESIAN.);";
    let spline = "#20=B_SPLINE_CURVE_WITH_KNOTS('',2,(#8,#10,#11),.UNSPECIFIED.,.F.,.F.,(3,99999999999999999999),(0.,1.),.UNSPECIFIED.);";
    for (text, phrase) in [
        (step("#20", "#20=CLOTHOID('',#9,1.);"), "line 9: #20 CLOTHOID is left out"),
        (step("#20", "#20=SPHERICAL_SURFACE('',#9,1.);"), "closed solid, export"),
        (step("#99", ""), "#99 is used"),
        (step("#20", "#20=MANIFOLD_SOLID_BREP('',#8);"), "MANIFOLD_SOLID_BREP is left out"),
        (step("#20", cycle), "#22 TRIMMED_CURVE"),
        (step("#20", spline), "needs 6 rising knots"),
        (step("#20", "#20=CIRCLE('',#9,1.E999);"), "finite"),
        (step("#14", "#14=CIRCLE('',#9,1.);"), "defined twice"),
        (step("#14", &format!("#20=A{}", "(".repeat(100_000))), "nested"),
        (SADDLE[..SADDLE.len() / 2].into(), "line "),
    ] {
        folder.write("bad.step", text).assert_fails("film bad.step", 1, &[phrase]);
    }
}

#[test]
fn an_assembly_that_doubles_at_each_level_is_refused() {
    let level = |k: usize| {
        let (own, below) = (100 + 10 * k, 110 + 10 * k);
        format!(
            "#{own}=MAPPED_ITEM('',#{},#9);#{}=REPRESENTATION_MAP(#9,#{});#{}=SHAPE_REPRESENTATION('',(#{below},#{below}),#7);",
            own + 1,
            own + 1,
            own + 2,
            own + 2
        )
    };
    let entities: String =
        (0..30).map(level).collect::<String>() + "#400=AXIS2_PLACEMENT_3D('',#8,$,$);";
    Folder::new().write("deep.step", step("#100", &entities)).assert_fails(
        "film deep.step",
        1,
        &["limit of work"],
    );
}
