" Colours what can be told from one line. The server's semantic tokens add states, symbols and nonterminals.
if exists("b:current_syntax")
  finish
endif

let s:start = '\v%(^|;@1<=)\s*'
let s:no_arrow = '%([^(#;]*%(-\>|→|\=\>))@!'

syntax case ignore
syntax match faOperator /\v-+\>|\=\>|::\=|!\=|\<\=|[→=≠⊆|+*∗⁺?^∪∩∖&~¬·]/
syntax match faConstant /\C\v[εϵλ∅ØøφΦϕΣ]|<%(eps|epsilon|lambda|other)>/
syntax match faEscape /\v\\%(\a+|.)/
syntax match faFunction /\v<%(complement|reverse|intersection|difference|hom|ending|containing|subsequence)\ze\(/
syntax match faFunction /\v<%(prefixes|suffixes|substrings|hamming|levenshtein|shuffle|%(left|right)_quotient)\ze\(/
syntax match faKeyword /\v%(^\s*check\s.*)@<=<%(accepts|rejects|maps|is|has|distinguishes|runs|derives|up\s+to)>/
syntax match faString /\v"%(\\.|[^"\\])*"/
syntax match faName /\v\k+/ contained

execute 'syntax match faKeyword /' . s:start . 'check>' . s:no_arrow . '/'
execute 'syntax match faKeyword /' . s:start . 'check\ze\s[^#;]*<%(maps|derives)\s+%(-\>|→|\=\>)@!\S/'
execute 'syntax match faKeyword /' . s:start . '%(dfa|nfa|gnfa|%(strict\s+)?grammar|cfg|equations|mealy|moore|pda|tm)'
      \ . '\ze%(\s+\k+)?\s*:?\s*%($|[;#]|\/\/)/ nextgroup=faName skipwhite'
execute 'syntax match faKeyword /' . s:start . '%(regex|language)>' . s:no_arrow . '/'
execute 'syntax match faKey /' . s:start . '%(states?|%(input_)?%(alphabet|symbols)|sigma|%(non)?terminals'
      \ . '|%(start|initial)%(_state)?|finals?|accept%(ing)?|%(accept|final)_states|transitions|delta|productions'
      \ . '|output%(s|_alphabet)?|syntax|allow|points|answer|bottom|stack|acceptance|blank|reject|tapes?|tape_alphabet)>' . s:no_arrow . '/'
execute 'syntax match faKey /\C' . s:start . '%([QΣ∑ΓEFNδDP]|q0)\ze\s*%(::@!|\=\>@!)/'

" In a set-builder, `#a(w)` is a count.
syntax match faCount /\v%(\{[^}]*%(\{[^}]*\}[^}]*)*)@<=\s#\ze[[:alnum:]_"]/
" On a stack or tape, `#` is a symbol.
syntax match faHash /\v[,>\/:={]@1<=\s#%(\s+\w)@!|\s#\ze\s*%(,|-\>|→)/
syntax match faComment /\v%(^|[ \t;]@1<=)%(#|\/\/).*|^\s*\%.*/ contains=@Spell

highlight default link faComment Comment
highlight default link faConstant Constant
highlight default link faCount Function
highlight default link faEscape SpecialChar
highlight default link faFunction Function
highlight default link faKey Identifier
highlight default link faKeyword Keyword
highlight default link faName Type
highlight default link faOperator Operator
highlight default link faString String

let b:current_syntax = "fa"
