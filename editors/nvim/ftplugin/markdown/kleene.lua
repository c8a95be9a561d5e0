require("kleene.markdown").watch(vim.api.nvim_get_current_buf())
