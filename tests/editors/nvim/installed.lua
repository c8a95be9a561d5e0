-- Run in an ordinary Neovim on a .fa file, after `cargo xtask install`: the plugin must work with no configuration,
-- even if the program is not on the PATH.
local attached = vim.wait(60000, function()
  return #vim.lsp.get_clients({ name = "kleene", bufnr = 0 }) > 0
end)
local has_help = pcall(vim.cmd.help, ":KleenePreview")
io.write(("The installed plugin: server attached: %s, help found: %s\n"):format(attached, has_help))
os.exit(attached and has_help and 0 or 1)
