//! The worked steps of a conversion, printed from the stages that it records.

use kleene_automata::Budget;
use kleene_formats::export::Format;

use crate::conversions::given::CHEAP;
use crate::conversions::offered::offered;
use crate::conversions::pipeline::{Pipeline, Stage};
use crate::conversions::recipe::Recipe;
use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::kinds::content::{Content, Writer};
use crate::object::named::Object;
use crate::object::released::BlockId;
use crate::wording::expression::bracketed;
use crate::wording::page::Page;
use crate::wording::pictures::{Painter, Pictures};
use crate::wording::{formula, latex, markdown};

/// How many steps of each construction are kept.
pub(crate) const STEPS: usize = 1000;

/// What worked steps are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepsFormat {
    /// CommonMark with tables.
    Markdown,
    /// A whole document for pdflatex.
    Latex,
}

impl StepsFormat {
    pub(crate) fn render(self, page: &Page) -> String {
        match self {
            Self::Markdown => markdown::render(page),
            Self::Latex => latex::render(page),
        }
    }
}

impl Analysis {
    /// The block, each construction on the way to the target with its steps, and the result that
    /// [`follow`](Self::follow) gives. What is too long to read is cut, with a line that says so.
    #[doc(hidden)]
    pub fn worked_steps(
        &self,
        block: BlockId,
        recipe: &Recipe,
        (format, pictures): (StepsFormat, Pictures),
        budget: &Budget,
    ) -> Result<String, Refusal> {
        let mut pipeline = Pipeline::new(self, block.0, budget, STEPS)?;
        let result = recipe.run(&mut pipeline)?;
        let (given, stages) = (pipeline.given(), &pipeline.stages);
        let function = given.function().map(|function| function as &dyn Content);
        let machine = function.or(given.pushdown().map(|named| named as &dyn Content));
        let object = if machine.is_none() { pipeline.source()? } else { None };
        let source = machine.or(object.as_ref().map(Object::content));
        let noun = self.model(block.0).map_or("block", |model| model.caption().noun);
        let name = self.block(block.0).name().map(|name| format!(" ${}$", formula::text(name))).unwrap_or_default();
        let title = format!("From the {noun}{name} to {}", (recipe.row().goal)(&given));
        let union = self.union_sign(block.0).map(|sign| if sign == "+" || sign == "|" { sign } else { "∪" });
        let is_algebra = source
            .into_iter()
            .chain(stages.iter().map(|stage| &*stage.output))
            .any(|content| content.traits().is_algebra);
        let mut writer = Writer {
            page: Page::new(title, self.painter(block, (format, pictures))),
            alphabet: &pipeline.scope.alphabet,
            union: union.and_then(|sign| sign.chars().next()).unwrap_or(if is_algebra { '+' } else { '|' }),
            shown: Vec::new(),
        };

        writer.page.section("Given");
        if let Some(parsed) = given.expression().filter(|_| source.is_none() || given.joins_blocks()) {
            writer.page.say(format!("The expression ${}$.", bracketed(&parsed.root, self.block(block.0).text())));
        }
        if !stages.iter().any(|stage| stage.heading.shows_input) {
            source.into_iter().for_each(|source| source.describe(&mut writer));
        }
        for (place, stage) in stages.iter().enumerate() {
            budget.proceed()?;
            write_stage(&mut writer, stage, place, stages.len());
        }
        writer.page.reopen();
        writer.page.section("Result");
        if stages.is_empty() {
            writer.page.say("No construction with steps to show is needed.");
        }
        result.content.describe(&mut writer);
        writer.page.finish();
        Ok(format.render(&writer.page))
    }

    /// What draws the pictures on a page about this block.
    pub(crate) fn painter(&self, block: BlockId, form: (StepsFormat, Pictures)) -> Painter {
        let format = match form {
            (_, Pictures::None) => None,
            (StepsFormat::Latex, _) => Some(Format::Tikz),
            (StepsFormat::Markdown, Pictures::Drawn) => Some(Format::Svg),
            (StepsFormat::Markdown, Pictures::Mermaid) => Some(Format::Mermaid),
        };
        Painter { format, places: self.reading(block.0).places.clone(), drawn: 0 }
    }

    /// Each conversion that the block offers, once for each method, with a title that names the method.
    #[doc(hidden)]
    pub fn recipes_with_steps(&self, block: BlockId) -> Vec<(String, Recipe)> {
        let budget = Budget::default().at_most(CHEAP);
        let Some(given) = self.given(block.0, &budget) else { return Vec::new() };
        let mut choices = Vec::new();
        for (offer, recipe) in offered(&given).into_iter().filter(|(_, recipe)| recipe.row().has_steps) {
            if recipe.methods().is_empty() || !(recipe.row().has_choice)(&given) {
                choices.push((offer.title.into(), recipe));
                continue;
            }
            let by = |(&method, words): (&&str, &&str)| match *words {
                // A default that goes by the title of its conversion.
                "" => (offer.title.into(), recipe.clone()),
                _ => (format!("{}, {words}", offer.title), recipe.clone().with_method(Some(method.into()))),
            };
            choices.extend(recipe.methods().iter().zip(recipe.row().method_titles).map(by));
        }
        choices
    }
}

/// The stage at `place` among `count`, and what it gives unless that is the result.
pub(crate) fn write_stage(writer: &mut Writer, stage: &Stage, place: usize, count: usize) {
    if writer.page.is_full() {
        return;
    }
    let title = &stage.heading.title;
    writer.page.section(if count > 1 { format!("Step {}: {title}", place + 1) } else { title.clone() });
    (stage.explain)(writer);
    if place + 1 < count && !stage.heading.shows_output {
        writer.page.subsection("This gives");
        stage.output.describe(writer);
    }
}
