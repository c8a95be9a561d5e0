//! From a set-builder to the mathematics: an automaton where its form is regular, and else a test of words.

use std::cmp::Ordering;
use std::sync::Arc;

use kleene_automata::fa::Expr;
use kleene_automata::general::{self, Operator};
use kleene_automata::sets::{self, Obstacle, Operand, Set};
use kleene_automata::{Automaton, Symbol};
use kleene_syntax::cite;
use kleene_syntax::expression::set::{Condition, Measure, Piece, SetBuilder, Shape, Term, Word};
use kleene_syntax::expression::{Node, NodeKind, Pairing};

use crate::object::names::Names;
use crate::reading::expression::symbol_name;
use crate::semantics::language::Gap;
use crate::semantics::lower::Lowering;

/// A language that a variable's word is tested against.
#[derive(Clone, Copy)]
enum Need {
    /// The words that have a word of this operand in this place.
    Shaped(Shape, usize),
    /// The words whose symbols in two places are equal, or else differ.
    Alike { positions: [i32; 2], is_equal: bool },
    /// The words over `Σ`, where named blocks bring further symbols.
    Universe,
}

struct Translation<'a> {
    builder: &'a SetBuilder,
    alphabet: &'a Names,
    needs: Vec<Need>,
}

impl Translation<'_> {
    /// `None` for a part that this version of the crate does not know.
    fn set(&mut self, has_further_symbols: bool) -> Option<Set> {
        let builder = self.builder;
        let pattern = builder.pattern.iter().map(|piece| self.piece(piece)).collect::<Option<_>>()?;
        let mut conditions = self.all(&builder.conditions)?;
        for free in builder.free_words().filter(|_| has_further_symbols) {
            conditions.push(self.needing(free, Need::Universe));
        }
        Set::new(pattern, sets::Condition::All(conditions), self.alphabet.len())
    }

    fn symbol(&self, name: &str) -> Symbol {
        self.alphabet.find(name).unwrap_or(self.alphabet.len() as Symbol)
    }

    fn symbols(&self, row: usize) -> Vec<Symbol> {
        let names = self.builder.operands[row].descendants().map(symbol_name);
        names.filter(|name| !name.is_empty()).map(|name| self.symbol(name)).collect()
    }

    fn piece(&self, piece: &Piece) -> Option<sets::Piece> {
        let multiple = |(factor, measure): &(i32, Measure)| match measure {
            Measure::Number(variable) => Some((u32::try_from(*factor).ok()?, *variable)),
            _ => None,
        };
        Some(match piece {
            Piece::Word(own) => sets::Piece::Word(word(*own)),
            Piece::Power(base, exponent) => sets::Piece::Power {
                base: self.symbols(*base),
                constant: exponent.constant.into(),
                multiples: exponent.multiples.iter().map(multiple).collect::<Option<_>>()?,
            },
            _ => return None,
        })
    }

    fn needing(&mut self, subject: Word, need: Need) -> sets::Condition {
        self.needs.push(need);
        sets::Condition::In(word(subject), self.needs.len() - 1)
    }

    fn all(&mut self, conditions: &[Condition]) -> Option<Vec<sets::Condition>> {
        conditions.iter().map(|condition| self.condition(condition)).collect()
    }

    fn condition(&mut self, condition: &Condition) -> Option<sets::Condition> {
        use sets::Condition as Made;
        Some(match condition {
            Condition::All(parts) => Made::All(self.all(parts)?),
            Condition::Any(parts) => Made::Any(self.all(parts)?),
            Condition::Not(inner) => Made::Not(Box::new(self.condition(inner)?)),
            Condition::If(sides) => {
                Made::Any(vec![Made::Not(Box::new(self.condition(&sides[0])?)), self.condition(&sides[1])?])
            }
            Condition::Iff(sides) => Made::Iff(Box::new([self.condition(&sides[0])?, self.condition(&sides[1])?])),
            Condition::Has(subject, shape, operand) => self.needing(*subject, Need::Shaped(*shape, *operand)),
            &Condition::Alike { word, positions, is_equal } => self.needing(word, Need::Alike { positions, is_equal }),
            Condition::Same(left, right) => Made::Same(word(*left), word(*right)),
            Condition::Compare(left, sign, right) => {
                let allowed = [Ordering::Less, Ordering::Equal, Ordering::Greater].map(|order| sign.allows(order));
                Made::Compare(self.term(left)?, allowed, self.term(right)?)
            }
            _ => return None,
        })
    }

    fn term(&self, term: &Term) -> Option<sets::Term> {
        let measure = |measure: &Measure| {
            Some(match *measure {
                Measure::Number(variable) | Measure::Length(variable) => sets::Measure::Size(variable),
                Measure::Count(subject, counted) => sets::Measure::Count(word(subject), self.symbols(counted)),
                Measure::Value(subject, radix) => sets::Measure::Value(
                    word(subject),
                    (0..radix).map(|digit| self.symbol(&digit.to_string())).collect(),
                ),
                _ => return None,
            })
        };
        let multiples = term.multiples.iter().map(|(factor, own)| Some((*factor, measure(own)?)));
        Some(sets::Term::new(term.constant, multiples.collect::<Option<_>>()?, term.modulus))
    }
}

fn word(word: Word) -> sets::Word {
    sets::Word { variable: word.variable, is_reversed: word.is_reversed }
}

/// Why the form of the set does not show that it is regular: `` `n` stands in its pattern more than once ``.
pub(crate) fn obstacle(builder: &SetBuilder) -> Option<String> {
    let set = Translation { builder, alphabet: &Names::default(), needs: Vec::new() }.set(false)?;
    Some(match set.obstacle()? {
        Obstacle::Repeated(variable) => {
            format!("{} stands in its pattern more than once", cite(&builder.variables[variable]))
        }
        Obstacle::SameWords => "it compares two words".into(),
        _ => "it compares two numbers that both can grow".into(),
    })
}

/// The first set-builder of an expression that is not regular by its form, and a message that says so.
pub(crate) fn irregular_set(root: &Node) -> Option<(&Node, String)> {
    root.descendants().find_map(|node| {
        let NodeKind::Set(builder) = &node.kind else { return None };
        Some((node, not_known(&obstacle(builder)?)))
    })
}

fn not_known(obstacle: &str) -> String {
    format!("the set is not known to be regular, since {obstacle}, and this needs it to be")
}

impl Lowering<'_> {
    fn translated(&self, builder: &SetBuilder) -> Result<(Set, Vec<Need>), Gap> {
        let mut translation = Translation { builder, alphabet: &self.scope.alphabet, needs: Vec::new() };
        let set = translation.set(self.scope.universe_size < self.scope.alphabet.len()).ok_or(Gap::Broken)?;
        Ok((set, translation.needs))
    }

    fn any_symbol(&self) -> Expr {
        Expr::OneOf((0..self.scope.alphabet.len() as Symbol).collect())
    }

    /// What may stand before and after the operand's word.
    fn margins(&self, shape: Shape) -> Result<[Expr; 2], Gap> {
        let repeated = |min: u64, max: Option<u64>| Expr::Repeat { inner: Box::new(self.any_symbol()), min, max };
        let anything = || repeated(0, None);
        Ok(match shape {
            Shape::Whole => [Expr::Epsilon, Expr::Epsilon],
            Shape::Start => [Expr::Epsilon, anything()],
            Shape::End => [anything(), Expr::Epsilon],
            Shape::Inside => [anything(), anything()],
            Shape::At { position, .. } => {
                let skipped = u64::from(position.unsigned_abs().saturating_sub(1));
                let near = repeated(skipped, Some(skipped));
                if position > 0 { [near, anything()] } else { [anything(), near] }
            }
            _ => return Err(Gap::Broken),
        })
    }

    /// The words that have `symbol` in this place, or else another symbol.
    fn placed(&self, symbol: Symbol, position: i32, is_equal: bool) -> Result<Box<Expr>, Gap> {
        let [before, after] = self.margins(Shape::At { position, is_equal })?;
        let symbols = (0..self.scope.alphabet.len() as Symbol).filter(|&other| (other == symbol) == is_equal);
        Ok(Box::new(Expr::Concat(vec![before, Expr::OneOf(symbols.collect()), after])))
    }

    fn needed(&mut self, builder: &SetBuilder, need: Need) -> Result<Arc<Automaton>, Gap> {
        let expr = match need {
            Need::Universe => Expr::Repeat { inner: Box::new(Expr::OneOf(self.scope.universe())), min: 0, max: None },
            Need::Alike { positions: [first, second], is_equal } => {
                let count = self.scope.alphabet.len();
                self.budget.items(count.saturating_mul(count))?;
                let both = |symbol: Symbol| {
                    Ok(Expr::Intersection(self.placed(symbol, first, true)?, self.placed(symbol, second, is_equal)?))
                };
                Expr::Union((0..count as Symbol).map(both).collect::<Result<_, Gap>>()?)
            }
            Need::Shaped(shape, operand) => {
                let ([before, after], mut own) = (self.margins(shape)?, self.expr(&builder.operands[operand])?);
                if matches!(shape, Shape::At { is_equal: false, .. }) {
                    own = Expr::Difference(Box::new(self.any_symbol()), Box::new(own));
                }
                Expr::Concat(vec![before, own, after])
            }
        };
        let automaton = self.compile(&expr)?;
        self.keep(&automaton)?;
        Ok(Arc::new(automaton))
    }

    pub(crate) fn set_automaton(&mut self, builder: &SetBuilder) -> Result<Automaton, Gap> {
        if let Some(obstacle) = obstacle(builder) {
            return Err(Gap::NotRegular(not_known(&obstacle)));
        }
        let (set, needs) = self.translated(builder)?;
        let operands: Vec<_> = needs.into_iter().map(|need| self.needed(builder, need)).collect::<Result<_, _>>()?;
        set.automaton(&operands, self.budget)?.ok_or(Gap::Broken)
    }

    pub(crate) fn set_term(&mut self, builder: &SetBuilder) -> Result<general::Term, Gap> {
        let (set, needs) = self.translated(builder)?;
        let mut operands = Vec::new();
        for need in needs {
            operands.push(match (self.needed(builder, need), need) {
                (Err(Gap::NotRegular(_)), Need::Shaped(shape, operand)) => {
                    let node = &builder.operands[operand];
                    let [before, after] = self.margins(shape)?.map(|margin| self.compile(&margin).map(Arc::new));
                    let [before, after] = [before?, after?].map(general::Term::of_automaton);
                    let parts = [before, self.term(node)?, after];
                    Operand::Decider(Arc::new(self.operated(node, &Operator::Concatenation, &parts)?))
                }
                (automaton, _) => Operand::Automaton(automaton?),
            });
        }
        Ok(general::Term::of_decider(Arc::new(set.members(operands, self.budget)?), self.budget)?)
    }

    pub(crate) fn paired(&self, pairing: Pairing, [left, right]: [&Automaton; 2]) -> Result<Automaton, Gap> {
        let construction = match pairing {
            Pairing::Shuffle => sets::shuffle,
            Pairing::LeftQuotient => sets::left_quotient,
            Pairing::RightQuotient => sets::right_quotient,
            _ => return Err(Gap::Broken),
        };
        Ok(construction(left, right, self.budget)?)
    }
}
