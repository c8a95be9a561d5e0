vim.filetype.add({ extension = { fa = "fa", regex = "regex" } })
