//! A whole block for each keyword, with places to fill in.

/// What is typed, and what it stands for in the snippet syntax that editors share.
const BLOCKS: [(&str, &str); 14] = [
    (
        "dfa",
        "dfa ${1:M}\n\talphabet: ${2:a}, ${3:b}\n\tstart: q0\n\tfinal: q1\n\
         \tq0 $2 -> q1\n\tq0 $3 -> q0\n\tq1 $2, $3 -> q1$0",
    ),
    ("nfa", "nfa ${1:M}\n\talphabet: ${2:a}, ${3:b}\n\tstart: q0\n\tfinal: q1\n\tq0 $2, $3 -> q0\n\tq0 $2 -> q1$0"),
    ("gnfa", "gnfa ${1:M}\n\tstart: s\n\tfinal: f\n\ts ${2:a*b} -> f$0"),
    ("table", "dfa ${1:M}\n\t|       | ${2:a}  | ${3:b}  |\n\t| -> q0 | q1 | q0 |\n\t|  * q1 | q1 | q0 |$0"),
    ("grammar", "grammar ${1:G}\n\tS -> ${2:aS | bA}\n\tA -> ${3:b | ε}$0"),
    ("strict grammar", "strict grammar ${1:G}\n\tS -> ${2:aS | b}$0"),
    ("cfg", "cfg ${1:G}\n\tS -> ${2:aSb | ε}$0"),
    ("equations", "equations ${1:E}\n\tX = ${2:aX + bY}\n\tY = ${3:bY + ε}$0"),
    (
        "mealy",
        "mealy ${1:M}\n\tstart: q0\n\tq0 ${2:a}/0 -> q0\n\tq0 ${3:b}/1 -> q1\n\tq1 $2/0 -> q0\n\tq1 $3/0 -> q1$0",
    ),
    ("moore", "moore ${1:M}\n\tstart: q0\n\toutput: q0 = 0, q1 = 1\n\tq0 ${2:a} -> q1\n\tq1 $2 -> q0$0"),
    (
        "pda",
        "pda ${1:P}\n\tstart: p\n\tfinal: r\n\tbottom: Z\n\tp ${2:a}, ε -> p, A\n\tp ε, ε -> q, ε\n\
         \tq ${3:b}, A -> q, ε\n\tq ε, Z -> r, Z$0",
    ),
    ("language", "language ${1:L} = { w | ${2:w contains ab} }$0"),
    (
        "tm",
        "tm ${1:T}\n\talphabet: ${2:a}, ${3:b}\n\tstart: q0\n\tfinal: done\n\
         \tq0 $2 -> q0, $3, R\n\tq0 $3 -> q0, R\n\tq0 _ -> done, S$0",
    ),
    ("regex", "regex ${1:R} = ${2:(a|b)*a}$0"),
];

pub(crate) fn block(keyword: &str) -> Option<String> {
    BLOCKS.iter().find(|(typed, _)| *typed == keyword).map(|(_, block)| block.replace('\t', "  "))
}
