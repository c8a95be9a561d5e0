if vim.g.loaded_kleene or vim.fn.has("nvim-0.11") == 0 then
  return
end
vim.g.loaded_kleene = true

vim.lsp.enable("kleene")

local command = vim.api.nvim_create_user_command

command("KleenePreview", function()
  require("kleene.preview").open()
end, { desc = "Show the diagram of the block under the cursor, and keep it current on save" })

command("KleeneRun", function(call)
  require("kleene.run").run(call.args)
end, { nargs = "?", desc = "Run a word through the block under the cursor" })

command("KleeneSteps", function()
  require("kleene.steps").show()
end, { desc = "Show the worked steps of a conversion of the block under the cursor" })

command("KleeneExport", function(call)
  require("kleene.export").export(call.fargs, call.bang)
end, {
  nargs = "+",
  bang = true,
  complete = function(lead, line)
    return require("kleene.export").complete(lead, line)
  end,
  desc = "Export the block under the cursor as FORMAT, to a new window or to FILE",
})

command("KleeneImport", function(call)
  require("kleene.import").import(call.args)
end, { nargs = 1, complete = "file", desc = "Open a JFLAP or JSON file as .fa text" })
