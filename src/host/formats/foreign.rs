//! Formats that people bring and this program does not read, so that it can name them.

struct Foreign {
    name: &'static str,
    extensions: &'static [&'static str],
    /// What its files may start with.
    signatures: &'static [&'static [u8]],
    /// What to export instead.
    instead: &'static str,
}

const CAD: &str = "STEP";
const DRAWING: &str = "DXF";
const MESH: &str = "STL, PLY or OBJ";
const TABLE: &str = "CSV";

const fn foreign(
    name: &'static str,
    extensions: &'static [&'static str],
    signatures: &'static [&'static [u8]],
    instead: &'static str,
) -> Foreign {
    Foreign { name, extensions, signatures, instead }
}

const IGES: Foreign = foreign("IGES", &["igs", "iges"], &[], CAD);
const SVG: Foreign = foreign("SVG", &["svg", "svgz"], &[], DRAWING);

#[rustfmt::skip]
const FOREIGN: &[Foreign] = &[
    IGES,
    SVG,
    foreign("DWG", &["dwg"], &[b"AC10"], DRAWING),
    foreign("PDF", &["pdf"], &[b"%PDF"], DRAWING),
    foreign("PostScript", &["ps", "eps", "ai"], &[b"%!PS"], DRAWING),
    foreign("Rhino's 3DM", &["3dm"], &[b"3D Geometry File Format"], CAD),
    foreign("Parasolid", &["x_t", "x_b"], &[b"**ABCDEFGHIJ"], CAD),
    foreign("ACIS", &["sat", "sab"], &[b"ACIS BinaryFile"], CAD),
    foreign("OpenCASCADE's BREP", &["brep"], &[b"DBRep_", b"CASCADE Topology"], CAD),
    foreign("a CAD program's own format", &["sldprt", "sldasm", "ipt", "iam", "prt", "catpart", "f3d", "fcstd"], &[], CAD),
    foreign("3MF", &["3mf"], &[], MESH),
    foreign("glTF", &["gltf", "glb"], &[b"glTF"], MESH),
    foreign("FBX", &["fbx"], &[b"Kaydara FBX", b"; FBX"], MESH),
    foreign("COLLADA", &["dae"], &[], MESH),
    foreign("VRML", &["wrl", "vrml"], &[b"#VRML"], MESH),
    foreign("VTK", &["vtk", "vtp", "vtu"], &[b"# vtk DataFile"], MESH),
    foreign("Blender's own format", &["blend"], &[b"BLENDER"], MESH),
    foreign("a point cloud", &["las", "laz", "e57", "pcd"], &[b"LASF", b"ASTM-E57", b"# .PCD"], MESH),
    foreign("a spreadsheet", &["xlsx", "xls", "ods"], &[], TABLE),
    foreign("a PNG image", &["png"], &[b"\x89PNG"], DRAWING),
    foreign("a JPEG image", &["jpg", "jpeg"], &[b"\xff\xd8\xff"], DRAWING),
    foreign("a ZIP archive", &["zip", "stpz"], &[b"PK\x03\x04"], ""),
    foreign("a gzip archive", &["gz"], &[b"\x1f\x8b"], ""),
    foreign("XML", &["xml"], &[b"<?xml"], CAD),
    foreign("HTML", &["html", "htm"], &[b"<!DOCTYPE html", b"<!doctype html", b"<html"], CAD),
];

pub const READ: &str = "JSON, .bpt, STEP, DXF, OBJ, STL, PLY, OFF or a list of points";

impl Foreign {
    fn refusal(&self) -> String {
        let remedy = if self.instead.is_empty() {
            "unpack it".into()
        } else {
            format!("export it as {}", self.instead)
        };
        format!("it is {}, which this program does not read; {remedy}", self.name)
    }
}

/// The refusal, if the file starts as one of them does. Its extension can tell ZIP archives apart.
pub fn by_content(bytes: &[u8], extension: &str) -> Option<String> {
    let head = &bytes[..bytes.len().min(1024)];
    let head = head.strip_prefix(b"\xef\xbb\xbf").unwrap_or(head);
    // Each card of IGES has its section's letter in column 73, and then its number.
    let is_iges = head
        .get(72..80)
        .is_some_and(|card| [b"S      1", b"S0000001"].iter().any(|first| card == *first));
    let head = head.trim_ascii_start();
    let is_svg = head.starts_with(b"<") && head.windows(4).any(|tag| tag == b"<svg");
    let signed =
        FOREIGN.iter().find(|format| format.signatures.iter().any(|start| head.starts_with(start)));
    match (is_iges, is_svg) {
        (true, _) => Some(IGES.refusal()),
        (_, true) => Some(SVG.refusal()),
        _ => signed.map(|format| by_extension(extension).unwrap_or_else(|| format.refusal())),
    }
}

pub fn by_extension(extension: &str) -> Option<String> {
    FOREIGN.iter().find(|format| format.extensions.contains(&extension)).map(Foreign::refusal)
}
