//! Renaming. How a line reads depends on all the names around it, so each attempt is read again and compared.

use kleene_automata::Budget;
use kleene_syntax::regex::Class;
use kleene_syntax::{AtomKind, Braces, Edit, Span, Tree, cite, plain, spell, values, words};
use rustc_hash::FxHashSet;

use crate::faults::diagnostic::{Code, Severity};
use crate::faults::refusal::Refusal;
use crate::features::marks::Mark;
use crate::features::names::spelled_state;
use crate::features::reach::Reach;
use crate::file::analysis::Analysis;
use crate::object::released::BlockId;
use crate::object::turing::is_usual_blank;
use crate::reading::lines::Parts;
use crate::reading::mention::Role;

/// The ways to write a new name, from the plainest.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Plain,
    /// With a space between it and a neighbour that it would run into.
    Apart,
    /// In quotes, or for a nonterminal in angle brackets.
    Protected,
}

struct Renaming<'a> {
    analysis: &'a Analysis,
    old: Mark<'a>,
    reach: Reach,
    places: Vec<Mark<'a>>,
}

impl Analysis {
    /// The place and the name of what [`rename`](Self::rename) would rename at `offset`.
    pub fn renameable(&self, offset: u32) -> Result<(Span, String), Refusal> {
        let renaming = Renaming::at(self, offset)?;
        Ok((self.place(&renaming.old), renaming.old.name.to_owned()))
    }

    /// Renames the state, symbol, nonterminal, unknown or block at `offset` wherever it is meant. It refuses a name that
    /// is taken, or that would change how any part of the file is read.
    pub fn rename(&self, offset: u32, typed: &str, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        let renaming = Renaming::at(self, offset)?;
        let (role, name) = (renaming.old.role, meant_name(renaming.old.role, typed)?);
        if name == renaming.old.name {
            return Ok(Vec::new());
        }
        renaming.check_keeps_blank(&name)?;
        let mut first_change = None;
        for style in [Style::Plain, Style::Apart, Style::Protected] {
            let name =
                if (role, style) == (Role::Nonterminal, Style::Protected) { format!("<{name}>") } else { name.clone() };
            renaming.check_is_free(&name)?;
            budget.proceed()?;
            let edits = renaming.edits(&name, style);
            match renaming.first_change(&edits, &name) {
                None => return Ok(edits),
                Some(offset) => first_change = first_change.or(Some(offset)),
            }
        }
        let line = self.line_number(first_change.unwrap_or_default());
        Err(refusal(format!("the name {} would change how line {line} is read", cite(&name))))
    }

    fn line_number(&self, offset: u32) -> usize {
        let before = self.tree().text(Span { start: 0, end: offset });
        1 + before.matches(['\r', '\n']).count() - before.matches("\r\n").count()
    }
}

fn refusal(message: String) -> Refusal {
    Refusal::Unanswerable(message)
}

fn noun(role: Role) -> &'static str {
    match role {
        Role::State => "state",
        Role::Symbol => "symbol",
        Role::StackSymbol => "stack symbol",
        Role::Nonterminal => "nonterminal",
        Role::Unknown => "unknown",
        _ => "block",
    }
}

/// A state or symbol may be typed with its quotes or without.
fn meant_name(role: Role, typed: &str) -> Result<String, Refusal> {
    let typed = plain(typed.trim());
    let name = match values(&typed, &[Span::new(0, typed.len())], Braces::Set).as_deref() {
        Ok([atom])
            if atom.kind == AtomKind::Literal && matches!(role, Role::State | Role::Symbol | Role::StackSymbol) =>
        {
            atom.name(&typed)
        }
        _ => typed.as_ref().into(),
    };
    if name.is_empty() || name.contains(['\r', '\n']) {
        return Err(refusal("a name is one line, and not empty".into()));
    }
    if matches!(role, Role::Block | Role::Unknown) && !spell::is_block_name(&name) {
        return Err(refusal(format!("{} cannot be the name: it must be one word, or in square brackets", cite(&name))));
    }
    Ok(name.into_owned())
}

impl<'a> Renaming<'a> {
    fn at(analysis: &'a Analysis, offset: u32) -> Result<Self, Refusal> {
        let nothing = || refusal("only a state, a symbol, a nonterminal, an unknown or a block can be renamed".into());
        let old = analysis.name_at(offset).ok_or_else(nothing)?;
        let reach = Reach::of(analysis, &old);
        // Renaming one of two blocks of the same name is how the clash is mended.
        let is_namesake = old.role == Role::Block && old.is_declaration && analysis.is_repeated_name(old.name);
        let places = if is_namesake { vec![old] } else { analysis.same_as(&old, &reach) };
        let renaming = Self { analysis, old, reach, places };
        if let Some(line) = renaming.unread_use().map(|offset| analysis.line_number(offset)) {
            return Err(refusal(format!(
                "line {line} may use {}, but an error keeps it from being read",
                cite(old.name)
            )));
        }
        renaming.check_is_in_no_class(old.name)?;
        Ok(renaming)
    }

    /// The place of text within reach that could not be read and has the old name in it.
    fn unread_use(&self) -> Option<u32> {
        let analysis = self.analysis;
        self.reach.blocks().find_map(|index| {
            let (block, checks) = (analysis.block(index), analysis.checks(index));
            let may_use = self.old.role != Role::Block || analysis.may_name_blocks(index);
            let own = analysis.detailed(index).findings.kept.iter().filter(|_| may_use).filter_map(|found| match found
                .code
            {
                Code::UnknownLayout | Code::ForeignFile => Some(Span::new(0, block.text().len())),
                Code::Syntax | Code::Limit | Code::DuplicateName | Code::NonContextFreeProduction => Some(found.span),
                _ => None,
            });
            let in_checks = checks.findings.kept.iter().filter(|found| found.code.is_fatal()).map(|found| found.span);
            // The words of a check are not cut into symbols while a block that it names is broken.
            let is_sound = |check: &Span| checks.list.binary_search_by_key(check, |sound| sound.line).is_ok();
            let unsound =
                analysis.check_statements(index).filter(|check| self.old.role == Role::Symbol && !is_sound(check));
            let mut unread = own.chain(in_checks).chain(unsound).filter(|&span| self.reach.holds(index, span));
            let has_name = |span: &Span| {
                let lines = block.line_at(span.start).to(block.line_at(span.end));
                let header_name = block.header().and_then(|header| header.name).filter(|name| lines.touches(name.end));
                lines.from(header_name.map_or(lines.start, |name| name.end)).of(block.text()).contains(self.old.name)
            };
            unread.find(has_name).map(|span| analysis.tree().absolute(index, span).start)
        })
    }

    fn check_is_free(&self, name: &str) -> Result<(), Refusal> {
        let role = self.old.role;
        match self.reach.marks(self.analysis, |mark| (mark.role, mark.name) == (role, name)).next() {
            Some(taken) => Err(refusal(format!(
                "there is already a{} {} {} on line {}, and the two would become one",
                if role == Role::Unknown { "n" } else { "" },
                noun(role),
                cite(name),
                self.analysis.line_number(self.analysis.place(&taken).start),
            ))),
            None => self.check_is_in_no_class(name),
        }
    }

    /// Without the key `blank`, a symbol is the blank by its name alone.
    fn check_keeps_blank(&self, name: &str) -> Result<(), Refusal> {
        let has_usual_blank = |index| self.analysis.turing(index).is_some_and(|named| named.tape.has_usual_blank);
        let differs = self.old.role == Role::Symbol && is_usual_blank(self.old.name) != is_usual_blank(name);
        if differs && self.reach.blocks().any(has_usual_blank) {
            return Err(refusal("this would change which symbol is the blank: name it with `blank:` first".into()));
        }
        Ok(())
    }

    /// A range or class uses symbols without naming each.
    fn check_is_in_no_class(&self, name: &str) -> Result<(), Refusal> {
        let (Role::Symbol, Ok(symbol)) = (self.old.role, name.parse::<char>()) else { return Ok(()) };
        let covers = |class: &Mark| {
            let (text, unix) =
                (self.analysis.block(class.block).text(), self.analysis.reading(class.block).settings.unix);
            match words::range_ends(class.name) {
                Some((low, high)) => (low..=high).contains(&symbol),
                None if !class.name.starts_with('[') => true,
                None => Class::parse(text, class.span, unix)
                    .ok()
                    .is_none_or(|(class, _)| class.chars().any(|c| c == symbol)),
            }
        };
        match self.reach.marks(self.analysis, |mark| mark.role == Role::Symbols && covers(mark)).next() {
            Some(class) => Err(refusal(format!(
                "{} on line {} may stand for {}: write out its symbols first",
                cite(class.name),
                self.analysis.line_number(self.analysis.place(&class).start),
                cite(name),
            ))),
            None => Ok(()),
        }
    }

    fn edits(&self, name: &str, style: Style) -> Vec<Edit> {
        let edit = |mark: &Mark| {
            let (span, text) = match mark.word {
                Some((span, symbols)) => {
                    (span, self.word(span.of(self.analysis.block(mark.block).text()), symbols, name, style))
                }
                None => (mark.span, self.spelling(mark, name, style)),
            };
            Edit::new(self.analysis.tree().absolute(mark.block, span), text)
        };
        let mut edits: Vec<Edit> = self
            .places
            .chunk_by(|a, b| a.word.is_some() && (a.block, a.word) == (b.block, b.word))
            .map(|marks| edit(&marks[0]))
            .collect();
        // Two places side by side need one space, not two.
        for next in 1..edits.len() {
            if edits[next - 1].span.end == edits[next].span.start && edits[next].text.starts_with(' ') {
                edits[next].text.remove(0);
            }
        }
        edits
    }

    fn spelling(&self, mark: &Mark, name: &str, style: Style) -> String {
        let (text, reading) = (self.analysis.block(mark.block).text(), self.analysis.detailed(mark.block));
        let is_in_key = || reading.keys.iter().any(|entry| entry.span().meets(mark.span));
        let is_in_check = || {
            self.analysis.checks(mark.block).mentions.at(mark.span.start).is_some_and(|found| found.span == mark.span)
        };
        let spelled = match (mark.role, reading.lines.at(mark.span)) {
            (Role::State | Role::Symbol | Role::StackSymbol, _) if style == Style::Protected => {
                spell::quoted(name).into()
            }
            (Role::State, _) => spelled_state(name),
            (Role::StackSymbol, _) => spell::symbol(name),
            (Role::Symbol, _) if is_in_check() => spell::regex_symbol(name),
            (Role::Symbol, Some(Parts::Transitions | Parts::Row(_) | Parts::FurtherKey { .. })) => spell::symbol(name),
            (Role::Symbol, _) if is_in_key() => spell::symbol(name),
            (Role::Symbol, Some(Parts::Rule { .. } | Parts::SeveralRules)) => spell::terminal(name),
            (Role::Symbol, _) => spell::regex_symbol(name),
            _ => name.into(),
        };
        let gap = |is_close: bool| if is_close && style == Style::Apart { " " } else { "" };
        let before = gap(text[..mark.span.start as usize].ends_with(words::is_name_char));
        let after = gap(text[mark.span.end as usize..].starts_with(words::is_name_char));
        format!("{before}{spelled}{after}")
    }

    fn word(&self, typed: &str, symbols: &[String], name: &str, style: Style) -> String {
        let symbols: Vec<&str> =
            symbols.iter().map(|symbol| if symbol == self.old.name { name } else { symbol }).collect();
        let has_long_symbol = symbols.iter().any(|symbol| symbol.chars().nth(1).is_some());
        let spelled = symbols.iter().map(|&symbol| match style {
            Style::Protected if symbol == name => spell::quoted(symbol).into(),
            _ => spell::symbol(symbol),
        });
        let was_spaced = typed.contains(' ') && self.old.name.chars().nth(1).is_none() && !typed.contains('"');
        spelled.collect::<Vec<_>>().join(if has_long_symbol || was_spaced { " " } else { "" })
    }

    /// The first place in the old text that reads otherwise after `edits`, apart from the new name.
    fn first_change(&self, edits: &[Edit], name: &str) -> Option<u32> {
        let (before, tree) = (self.analysis, self.analysis.tree());
        let text = Edit::apply_all(&tree.text(Span::new(0, tree.len())), edits);
        let after = Analysis::new(Tree::parse(text, tree.kind()));
        let renamed: FxHashSet<_> = self.places.iter().map(|mark| (mark.block, mark.span)).collect();
        let errors = |analysis: &Analysis, index: usize| {
            let findings = [&analysis.detailed(index).findings, &analysis.checks(index).findings];
            findings.map(|findings| findings.counts[Severity::Error as usize])
        };
        let first_edit = edits.first().map_or(0, |edit| edit.span.start);
        let in_block = |index: usize| {
            let (old, new) = (before.marks(index, |_| true), after.marks(index, |_| true));
            let reads_the_same = |(old, new): &(&Mark, &Mark)| {
                let is_renamed = old.name == self.old.name && renamed.contains(&(index, old.span));
                (old.role, old.is_declaration, if is_renamed { name } else { old.name })
                    == (new.role, new.is_declaration, new.name)
            };
            let changed =
                old.iter().zip(&new).find(|pair| !reads_the_same(pair)).map(|(old, _)| old).or(old.get(new.len()));
            let is_alike = (old.len(), before.keyword(BlockId(index)), errors(before, index))
                == (new.len(), after.keyword(BlockId(index)), errors(&after, index));
            changed
                .map(|mark| before.place(mark).start)
                .or((!is_alike).then(|| first_edit.max(tree.block_span(index).start)))
        };
        if before.indices() != after.indices() { Some(first_edit) } else { before.indices().find_map(in_block) }
    }
}
