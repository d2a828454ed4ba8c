//! The curves of a DXF file, each in every place where its blocks put it.

use crate::host::drawing::source::Boundaries;
use crate::host::drawing::strokes::Joining;
use crate::host::formats::dxf::clips::Clip;
use crate::host::formats::dxf::code_page;
use crate::host::formats::dxf::entities::{Insert, Shape};
use crate::host::formats::dxf::groups::Records;
use crate::host::formats::dxf::sections::{Entity, Hidden, Sections};
use crate::host::formats::harvest::{Harvest, Role};
use crate::host::formats::text::{Content, excerpt};
use crate::host::geometry::curves::path::placed;
use crate::host::geometry::curves::pose::Pose;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::space::{along, multiple};
use crate::host::limits;
use crate::host::message::{Message, message};
use crate::host::wording::quoted_list;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// Sides of boundaries that are tried in one file: about ten seconds.
const MOST_CLIP_WORK: usize = 400_000_000;

struct Placer<'a> {
    file: &'a Sections,
    harvest: Harvest,
    visits: usize,
    clip_work: usize,
    /// The layers that were asked for, in upper case. With none, all that are plotted are read.
    chosen: BTreeSet<String>,
    /// Each layer that has a curve, by its name in upper case, as the file first spells it.
    layers: BTreeMap<String, Arc<str>>,
}

/// Where the entities of a block, or of the model, are put.
#[derive(Clone, Copy)]
struct Context<'a, 'c> {
    clip: Option<&'c Clip<'c>>,
    pose: Pose,
    /// The outermost entity that inserts them.
    top: Option<&'a Entity>,
    /// The entity whose layer those on layer 0 take.
    parent: Option<&'a Entity>,
    depth: usize,
}

impl<'a> Placer<'a> {
    fn leave_out(&mut self, entity: &Entity, kind: &str, reason: impl FnOnce() -> String) {
        self.harvest.leave_out(kind, || format!("{} is left out: {}", entity.name(), reason()));
    }

    fn visit(&mut self, entity: &Entity) -> Result<(), Message> {
        self.visits += 1;
        match self.visits > limits::DXF_ENTITIES {
            true => Err(format!(
                "{} is past the limit of {} entities that blocks may place",
                entity.name(),
                limits::DXF_ENTITIES
            )
            .into()),
            false => Ok(()),
        }
    }

    fn place(&mut self, entity: &'a Entity, context: Context<'a, '_>) -> Result<(), Message> {
        self.visit(entity)?;
        let owner =
            context.parent.filter(|_| ["0", ""].contains(&&*entity.layer)).unwrap_or(entity);
        let layer = if owner.layer.is_empty() { "0".into() } else { owner.layer.clone() };
        let key = layer.to_uppercase();
        let is_insert = entity.kind == "INSERT";
        let layer = match entity.shape {
            Ok(Shape::Curves(_)) | Err(_) if !is_insert && !entity.is_on_paper => {
                self.layers.entry(key.clone()).or_insert(layer).clone()
            }
            _ => layer,
        };
        // A layer that is asked for is read even if it is hidden.
        let is_chosen = self.chosen.contains(&key);
        if !is_chosen && !self.chosen.is_empty() && !is_insert {
            return Ok(());
        }
        let hidden = self.file.hidden.get(&key).copied().filter(|_| !is_chosen);
        let is_hidden = hidden == Some(Hidden::Frozen) || (hidden.is_some() && !is_insert);
        let fault =
            |cause: Message| message!("the {} at {} {}", entity.kind.as_str(), entity.place, cause);
        match &entity.shape {
            _ if entity.is_on_paper => {
                self.leave_out(entity, "on paper", || "it is in paper space".into())
            }
            _ if entity.is_invisible => {
                self.leave_out(entity, "invisible", || "it is invisible".into())
            }
            _ if is_hidden => {
                self.leave_out(entity, &format!("layer {}", owner.layer_name()), || {
                    let state = if hidden == Some(Hidden::Unplotted) {
                        "is not plotted"
                    } else {
                        "is hidden"
                    };
                    format!("its layer `{}` {state}", owner.layer_name())
                })
            }
            Err(cause) => return Err(fault(cause.clone())),
            Ok(Shape::Other) => self.leave_out(entity, &entity.kind, || "it is no curve".into()),
            Ok(Shape::Curves(sides)) if sides.is_empty() => {
                self.leave_out(entity, "no length", || "it has no length".into())
            }
            Ok(Shape::Curves(sides)) => {
                let name = context
                    .top
                    .map_or(entity.name(), |top| format!("{} in {}", entity.name(), top.name()));
                let sides = if context.top.is_some() {
                    sides.iter().flat_map(|side| placed(side, &context.pose)).collect()
                } else {
                    sides.clone()
                };
                for sides in self.clipped(entity, sides, context.clip).map_err(fault)? {
                    self.harvest
                        .add(name.clone(), Some(layer.clone()), sides, Role::Loose)
                        .map_err(|cause| fault(cause.into()))?;
                }
            }
            Ok(Shape::Insert(insert)) => {
                let inside = Context {
                    top: context.top.or(Some(entity)),
                    parent: Some(owner),
                    depth: context.depth + 1,
                    ..context
                };
                self.insert(entity, insert, inside)?;
            }
        }
        Ok(())
    }

    /// The stretches of an entity's curves that the clips of its blocks show.
    fn clipped(
        &mut self,
        entity: &Entity,
        sides: Vec<Side>,
        clip: Option<&Clip<'_>>,
    ) -> Result<Vec<Vec<Side>>, Message> {
        let Some(clip) = clip else { return Ok(vec![sides]) };
        self.clip_work = self.clip_work.saturating_add(clip.work(&sides));
        if self.clip_work > MOST_CLIP_WORK {
            return Err(
                "is past the limit of work for clipped blocks; explode and trim them".into()
            );
        }
        let Some(shown) = clip.cut(&sides) else { return Ok(vec![sides]) };
        match shown.is_empty() {
            true => {
                self.leave_out(entity, "clipped", || "it is outside the clip of its block".into())
            }
            false => self
                .harvest
                .leave_out("cut", || format!("{} is cut by the clip of its block", entity.name())),
        }
        Ok(shown)
    }

    fn insert(
        &mut self,
        entity: &Entity,
        insert: &Insert,
        context: Context<'a, '_>,
    ) -> Result<(), Message> {
        let name = excerpt(&insert.block, 40);
        let block = self.file.blocks.get(&insert.block).ok_or_else(|| {
            format!("{} uses the block `{name}`, which is not in the file", entity.name())
        })?;
        if context.depth > limits::NESTING {
            return Err(format!("the block `{name}` holds itself, or is nested too deeply").into());
        }
        if block.is_external {
            self.leave_out(entity, "external", || format!("its block `{name}` is in another file"));
        }
        let boundary =
            self.file.filters.boundary_in(&insert.dictionary).map(Result::as_ref).transpose();
        let boundary =
            boundary.map_err(|cause| format!("the clip of {} {cause}", entity.name()))?;
        let from_base =
            insert.pose.after(Pose { origin: multiple(block.base, -1.0), ..Pose::scaling(1.0) });
        for column in 0..insert.counts[0] {
            for row in 0..insert.counts[1] {
                self.visit(entity)?;
                let origin = along(
                    along(from_base.origin, insert.steps[0], column as f64),
                    insert.steps[1],
                    row as f64,
                );
                let pose = context.pose.after(Pose { origin, ..from_base });
                let clip = boundary.map(|corners| Clip { corners, pose, outer: context.clip });
                let inside = Context { pose, clip: clip.as_ref().or(context.clip), ..context };
                block.entities.iter().try_for_each(|inner| self.place(inner, inside))?;
            }
        }
        Ok(())
    }
}

pub fn read(
    content: &Content<'_>,
    joining: Joining,
    layers: &[String],
) -> Result<Boundaries, Message> {
    // A binary file's names are decoded one by one, and UTF-16 needs no code page.
    let bytes = content.bytes;
    let text = (!bytes.contains(&0)).then(|| code_page::decoded(bytes, code_page::stated(bytes)));
    let content = Content::new(text.as_ref().map_or(bytes, |text| text.as_bytes()));
    let file = Sections::read(Records::new(&content)?)?;
    let mut placer = Placer {
        file: &file,
        harvest: Harvest::default(),
        visits: 0,
        clip_work: 0,
        chosen: layers.iter().map(|name| name.to_uppercase()).collect(),
        layers: BTreeMap::new(),
    };
    let model = Context { clip: None, pose: Pose::scaling(1.0), top: None, parent: None, depth: 0 };
    file.entities.iter().try_for_each(|entity| placer.place(entity, model))?;
    if let Some(absent) =
        layers.iter().find(|name| !placer.layers.contains_key(&name.to_uppercase()))
    {
        let (count, names) = quoted_list(&placer.layers.values().map(|name| &**name).collect());
        let others = if count == 0 {
            "nor has any other".into()
        } else {
            format!("those that have are {names}")
        };
        return Err(
            format!("no layer named `{}` has a curve; {others}", excerpt(absent, 40)).into()
        );
    }
    let mut input = placer
        .harvest
        .finish(joining, "it shows no line, arc, circle, ellipse, spline or polyline")?;
    input.warnings.extend(file.warnings);
    Ok(Boundaries { unit: file.unit, ..input })
}
