//! The table of conversions. A row names a file of this folder and the type in it.

use crate::conversions::conversion::Row;

macro_rules! conversions {
    ($($file:ident::$conversion:ident,)*) => {
        $(pub(crate) mod $file;)*

        /// In the order of a menu.
        pub(crate) static CONVERSIONS: &[Row] = &[$(Row::of::<$file::$conversion>(),)*];
    };
}

conversions! {
    epsilon_free::EpsilonFree,
    regex::ToRegex,
    nfa::Nfa,
    dfa::Dfa,
    complete_dfa::CompleteDfa,
    trim::Trim,
    simplified::Simplified,
    min_dfa::MinDfa,
    thompson::Thompson,
    grammar::RightLinear,
    left_grammar::LeftLinear,
    strict_grammar::Strict,
    equations::ToEquations,
    gnfa::ToGnfa,
    cfg::Cfg,
    cnf::Cnf,
    gnf::Gnf,
    no_epsilon_rules::NoEpsilonRules,
    no_left_recursion::NoLeftRecursion,
    pda::ToPda,
    final_state::FinalState,
    empty_stack::EmptyStack,
    mealy::Mealy,
    moore::Moore,
    table::Table,
    list::List,
}
