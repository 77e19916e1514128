vim.filetype.add({ extension = { mine = "mine" } })
vim.lsp.config("mine", { cmd = { "gen-cli", "lsp", "--grammar", vim.fs.abspath("~/mine.g") }, filetypes = { "mine" } })
vim.lsp.enable("mine")
