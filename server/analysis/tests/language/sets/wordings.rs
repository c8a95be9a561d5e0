//! Each spelling, and the wordings of the textbooks' exercises, beside a regex or a grammar for the same words.

use kleene_analysis::Severity;

use crate::support::{REGEX_FILE, diagnostics, marked};

/// Each line is a set and, after `===`, an expression that is proved to have its words.
fn assert_same(preamble: &str, table: &str) {
    let mut faults = Vec::new();
    for (set, regex) in table.lines().filter_map(|line| line.trim().split_once(" === ")) {
        let text = format!("{preamble}\nlanguage L = {set}\ncheck L = {regex}\ncheck {set} = {regex}\n");
        let is_fault = |found: &kleene_analysis::Diagnostic| {
            found.severity <= Severity::Warning || found.code.as_str() == "check-bounded"
        };
        faults.extend(diagnostics(&text).into_iter().find(is_fault).map(|found| format!("{set}: {}", found.message)));
    }
    assert!(faults.is_empty() && table.contains(" === "), "{}", faults.join("\n"));
}

#[test]
fn each_spelling_of_the_manual() {
    assert_same(
        "alphabet: a, b",
        r#"
        { w : w in a*b } === a*b
        {w|w∈a*b,|w|≥2} === aa*b
        { w ∈ (a|b)*b | w ∉ aΣ* } === b + bΣ*b
        { w in {a,b}* : |w| <= 1 } === ε + a + b
        { w | w is not in a* but is in Σ^2 } === ab + ba + bb
        { x a y | x, y ∈ b* } === b*ab*
        { w_1 a w₂ w' | w_{1}, w_2 ∈ b?, w' = a } === b?ab?a
        { w | w = ab or w = ε or w = a^3 } === ab + ε + aaa
        { w | w != ab, |w| == 2 } === aa + ba + bb
        { w^R | w starts with ab } === Σ*ba
        { w | wᴿ begins with ab ∧ ¬(w ends in aa) } === Σ*ba
        { w | w does not start with a and does not end with a } === ε + b + bΣ*b
        { w | w contains the substring aa ∨ w contains bb } === Σ*(aa + bb)Σ*
        { w | w doesn't contain ab + ba } === a* + b*
        { w | not w contains a } === b*
        { w | w starts with a iff w ends with a } === ε + a + b + aΣ*a + bΣ*b
        { w | if w starts with a, then |w| = 1 and if w starts with b then |w| = 2 } === ε + a + bΣ
        { w | |w| = 1 and (w = a or w = bb) } === a
        { w | |w| < 3 and either w = a or w = bb } === a + bb
        { a^n | 1 < n ≤ 3 } === aa + aaa
        { a^n | n > 1 and < 4 and ≠ 2 } === aaa
        { a^n b^m | n, m ≥ 1 } === aa*bb*
        { a^n b^m | n ≥ 0, m = 0 or m = 2 } === a*(ε + bb)
        { (ab)^{2n+1} | n ≥ 0 } === ab(abab)*
        { a²ⁿ⁺¹bᵐ | m ≤ 1 } === a(aa)*b?
        { a^(n+m) | n = 1, 2 * m < 3 } === a + aa
        { b a^{n-2} b^2 | n ≤ 3 } === ba?bb
        { a^n | n mod 3 = 1 } === a(aaa)*
        { a^n | n % 3 > 0 } === aa?(aaa)*
        { a^n | n ≡ 4 (mod 3) } === a(aaa)*
        { a^n | n ≢ 0 mod 3 } === aa?(aaa)*
        { a^n | (n mod 3) = 2 } === aa(aaa)*
        { a^n b^m | n ≡ m (mod 2) } === (aa)*(ab)?(bb)*
        { a^n | n is not even, n is a multiple of 3 } === a^3(a^6)*
        { a^n | n + 1 is divisible by 3 and is not odd } === a^5(a^6)*
        { w | #a(w) = 1 } === b*ab*
        { w | #_a(w) + 2n_b(w) = 2 } === aa + b
        { w | |w|_a = 0, |w|_{bb} = 2 } === bbb
        { w | #ab(w) = 0, #_{ba}(w) < 1 } === a* + b*
        { xy | |xy| = 2, x ∈ a*, y ∈ b* } === aa + ab + bb
        { w | w has exactly 2 as and no bs } === aa
        { w | w contains at most one a, has fewer than two b's } === a?b? + ba
        { w | w has more than one occurrence of aa and has length 3 } === aaa
        { w | w has an odd number of b's and has no occurrences of a } === b(bb)*
        { w | w has odd length and has length at least 3 } === Σ^3(ΣΣ)*
        { w | w does not have exactly twelve a's, w ∈ a* } === a* ∖ a^12
        { w | w[2] = a, w[-1] ≠ a } === ΣaΣ*b
        { w | not w[2] = a } === Σ? + ΣbΣ*
        { w | w ∈ { x | x ends with a } and |w| = 2 } === Σa
        b{ w | |w| = 1 }* ∖ { w | w contains bb } === b(a + ab)*
        { { a^n | n = 2 }, b } === aa + b
        shuffle({ a^n | n < 2 }, b) === b + ab + ba
        "#,
    );
}

#[test]
fn as_exercise_sheets_word_them() {
    assert_same(
        "alphabet: a, b",
        "
        { w | the length of w is odd } === Σ(ΣΣ)*
        { w | the length of w is at most five and is not 2 } === Σ?^5 ∖ ΣΣ
        { w | the length of w is not greater than 1 } === Σ?
        { w | |w| is not less than 2, |w| mod 3 is equal to 0 } === ΣΣΣ(ΣΣΣ)*
        { w | the number of a's in w is even } === b*(ab*ab*)*
        { w | the number of occurrences of ab in w is exactly 1 } === b*aa*bb*a*
        { w | w contains aa exactly once } === (b + ab)*aa(b + ba)*
        { w | w contains the substring (ab) at least twice } === Σ*abΣ*abΣ*
        { w | w does not contain b more than two times } === a*b?a*b?a*
        { w | w contains a an odd number of times and no b's } === a(aa)*
        { w | w contains neither ab nor ba } === a* + b*
        { w | w contains neither the substrings aa nor bb nor ab } === ε + a + b + ba
        { w | w starts and ends with a } === a + aΣ*a
        { w | w has length 3 and begins and ends with ab } === ∅
        { w | w[1] = w[-1] } === a + b + aΣ*a + bΣ*b
        { w | w[2] ≠ w[-1] } === Σ(aΣ*b + bΣ*a)
        { w | not w[1] = w[2] } === Σ? + (ab + ba)Σ*
        { w | w^R[1] = w^R[2] } === Σ*(aa + bb)
        { w | the length of w is a multiple of three and is less than or equal to 3 } === ε + ΣΣΣ
        { w | w has length greater than or equal to 3 and contains a substring ab } === Σ*abΣ* ∖ ab
        { w | w has no more than one a } === b*a?b*
        ",
    );
}

#[test]
fn two_counts_in_words() {
    for (words, [a, b], sign) in [
        ("has an equal number of a's and b's", [1, 1], "="),
        ("contains the same number of as as bs", [1, 1], "="),
        ("has equal numbers of a's and b's", [1, 1], "="),
        ("has twice as many a's as b's", [1, 2], "="),
        ("has at least as many a's as b's", [1, 1], "≥"),
        ("has no more a's than b's", [1, 1], "≤"),
    ] {
        let text = format!("alphabet: a, b\ncheck {{ w | w {words} }} = {{ w | {a}#a(w) {sign} {b}#b(w) }} up to 6");
        assert_eq!(marked(&text, Severity::Warning), [""; 0], "{words}");
    }
}

#[test]
fn from_latex() {
    assert_same(
        "alphabet: 0, 1",
        r"
        \{ w \in \{0,1\}^* \mid |w|_1 \leq 1 \} === 0*1?0*
        $\{\, w \in \Sigma^{\ast} \;\vert\; \#_1(w) \geq 1 \land \lvert w \rvert \neq 1 \,\}$ === Σ*1Σ* ∖ 1
        \{ w : w ends in 01 \} === Σ*01
        \left\{ w \,\middle|\, w \text{ contains } \texttt{11} \right\} === Σ*11Σ*
        \{w \mid w\text{ has an even number of $0$s}\} === 1*(01*01*)*
        \{ 0^{n}1^{m} \mid n \equiv 1 \pmod{2},\ m \le 1 \} === 0(00)*1?
        \{ 0^n \colon n \bmod 2 \ne 0, n \not\equiv 0 \pmod 3 \} === (0 + 0^5)(0^6)*
        \{ w \mid w \notin 0^* \wedge \neg (\left|w\right| \gt 1) \} === 1
        \{ w^{\mathcal{R}} \mid w \in 01^* \} === 1*0
        { w \mid #0(w) \geq 1, #1(w) \leq 0 } === 00*
        ",
    );
}

#[test]
fn as_the_textbooks_word_them() {
    assert_same(
        "alphabet: 0, 1",
        "
        {w| w begins with a 1 and ends with a 0} === 1Σ*0
        {w| w contains at least three 1s} === (Σ*1)^3Σ*
        {w| w contains the substring 0101} === Σ*0101Σ*
        {w| w contains 001 as a substring} === Σ*001Σ*
        {w| w doesn’t contain the substring 110} === ~(Σ*110Σ*)
        {w| (w starts with 0 and has odd length), or (starts with 1 and has even length)} === (0 + 1Σ)(ΣΣ)*
        {w| w contains at least two 0s and at most one 1} === 000* + 1000* + 0100* + 000*10*
        {w| w contains an even number of 0s, or contains exactly two 1s} === 1*(01*01*)* + 0*10*10*
        {w| w has even length and an odd number of 0’s} === (ΣΣ)* ∩ 1*0(1 + 01*0)*
        {w | binary(w) is a multiple of 3} === (0 + 1(01*0)*1)*
        {w | binary(w^R) < 2} === 1?0*
        {w | decimal(w) = 10} === 0*10
        {1^k y | y ∈ {0,1}*, |y|₀ = 0 and k ≥ 1} === 11*
        ",
    );
    assert_same(
        "alphabet: a, b",
        "
        {w| w starts with an a and has at most one b} === aa*b?a*
        {w| w has at least three a’s and at least two b’s} === (Σ*a)^3Σ* ∩ (Σ*b)^2Σ*
        {awa : w ∈ {a,b}*} === aΣ*a
        {ab^5wb^2 : w ∈ {a,b}*} === abbbbbΣ*bb
        {w : |w| mod 3 = 0} === (ΣΣΣ)*
        {w : n_a(w) mod 2 > n_b(w) mod 2, |w| ≤ 2} === a
        {w : |w| mod 3 ≥ |w| mod 2} === ~(Σ^3(Σ^6)*)
        {w : (n_a(w) + 2n_b(w)) mod 3 < 2, |w| = 1} === a
        {a^n b^m : (n + m) is even} === (aa)*(ab)?(bb)*
        {a^{2n}b^{2m+1} : n ≥ 0, m ≥ 0} === (aa)*b(bb)*
        ",
    );
}

#[test]
fn sets_that_are_not_regular_by_their_form_agree_with_grammars() {
    for (set, rules) in [
        ("{ a^n b^n | n ≥ 1 }", "S -> aSb | ab"),
        ("{ a^n b^m c^{n+m} | n, m ≥ 0 }", "S -> aSc | T; T -> bTc | ε"),
        ("{ w c w^R : w ∈ {a,b}* }", "S -> aSa | bSb | c"),
        ("{ w ∈ {a,b}* | w is a palindrome }", "S -> aSa | bSb | a | b | ε"),
        ("{ w ∈ {a,b}* | w has as many a's as b's }", "S -> aSb | bSa | SS | ε"),
        (
            "{ a^i b^j c^k | i = j or j = k where i, j, k ≥ 0 }",
            "S -> XC | AY; X -> aXb | ε; Y -> bYc | ε; A -> aA | ε; C -> cC | ε",
        ),
        (
            "{ a^i b^j c^k | i, j, k ≥ 0 and if i = 1 then j = k }",
            "S -> aY | BC | aaABC; Y -> bYc | ε; A -> aA | ε; B -> bB | ε; C -> cC | ε",
        ),
        ("{ x c y | x, y ∈ a*, x ≠ y }", "S -> aSa | Ac | cA; A -> aA | a"),
        ("{ w | w ∈ H, |w| mod 4 = 2 }", "S -> aaSbb | ab"),
        ("{ w ∈ {a,b}* | w starts with H and |w| = 1 }", "S -> a | b"),
    ] {
        let text = format!(
            "alphabet: a, b, c\ncfg H; S -> aSb | ε\ncfg G; {rules}\ncheck G = {set} up to 8\ncheck G != {set}c"
        );
        assert_eq!(marked(&text, Severity::Warning), [""; 0], "{set}");
    }
}

#[test]
fn the_alphabet_is_the_declared_one_or_that_of_the_text() {
    let notices = |text: &str| marked(text, Severity::Information);
    assert_eq!(notices("language L = { w ∈ {a,b}* | |w| = 1 }\ncheck L = a + b"), [""; 0]);
    assert_eq!(notices("regex R = (a+b)*a\ncheck R = { w | w ends in a }"), [""; 0]);
    assert_eq!(notices("language L = { x^n y^n | n = 1 }\ncheck L accepts xy"), [""; 0]);
    let forgetful = "dfa M; start: e; final: e; e 0 -> o; o 0 -> e\ncheck M = { w | #0(w) is even }";
    assert_eq!(notices(forgetful), ["implicit-alphabet { w | #0(w) is even }"]);
    assert_eq!(notices(&format!("alphabet: 0\n{forgetful}")), [""; 0]);
    let implied = notices("language L = { w | binary(w) = 2 }\ncheck L = 0*10");
    assert_eq!(implied, ["implicit-alphabet { w | binary(w) = 2 }"]);
    assert_eq!(
        notices(
            "regex M = c; alphabet: c\nlanguage L = { w | w ∈ M } + { w | |w| = 1, w ∉ M }\n alphabet: a\ncheck L = a + c"
        ),
        [""; 0]
    );
    assert_eq!(
        notices(
            "alphabet: coin, tea\nlanguage L = { coin^n w | n = 2, w ends with tea, |w| = 1 }\ncheck L = coin coin tea"
        ),
        [""; 0]
    );
    assert_eq!(
        notices("alphabet: 0, 1, \"#\"\nlanguage L = { w#w | w ∈ {0,1}* } # twice\ncheck L accepts 01#01"),
        [""; 0]
    );
}

#[test]
fn a_set_stands_wherever_an_expression_does() {
    for text in [
        "alphabet: a, b\ngnfa L\n start: p\n final: q\n p { w | #a(w) = 1 } -> q\ncheck L = b*ab*",
        "alphabet: a, b\nequations L\n X = { w | |w| = 2 } X + ε\ncheck L = (ΣΣ)*",
        "alphabet: a, b\nlanguage L =\n { w | #a(w) = 0 }  # no a\ncheck L = b*",
        "alphabet: a, b\nLanguage L := ab\nlanguage K = L\nlanguage J = {ab}\ncheck K = J",
        "%regex\nalphabet: a, b\nE = { w | #a(w) = 0 }\nlanguage K = { w : w ∈ E }\n{ w | |w| > 0 }\ncheck K = b*",
    ] {
        assert_eq!(marked(text, Severity::Information), [""; 0], "{text}");
    }
    let looped = "gnfa L\n start: p\n final: q\n p { a^n b^n | n > 0 } -> q";
    assert_eq!(marked(looped, Severity::Warning), ["not-regular { a^n b^n | n > 0 }"]);
}

#[test]
fn what_read_rightly_before_keeps_its_meaning() {
    for text in [
        "regex L = {a | b}\ncheck L = a + b",
        "regex L = {a | < | >}\ncheck L accepts <, >",
        "regex L = {x=0 | x=1}\ncheck L accepts x=1",
        "regex L = {if | in | not}\ncheck L accepts in",
        "alphabet: if, then, a\nregex L = {a | if a then a}\ncheck L accepts a, if a then a",
        "regex L = {a | b} #a(w) = 1 }\ncheck L = a + b",
        "cfg L\n S -> {a | b #note: a is }\ncheck L accepts b",
        "nfa L\n states: language, q\n start: language\n final: q\n language q = a\ncheck L = a",
        "states: language, Q\nstart: language\nfinal: Q\nlanguage Q = a\ncheck = a",
        &format!("{REGEX_FILE}language a\ncheck accepts languagea"),
    ] {
        assert_eq!(marked(text, Severity::Error), [""; 0], "{text}");
    }
}
