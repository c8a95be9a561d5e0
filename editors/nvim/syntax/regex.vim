if exists("b:current_syntax")
  finish
endif

runtime! syntax/fa.vim

let b:current_syntax = "regex"
