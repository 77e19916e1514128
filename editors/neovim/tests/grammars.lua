-- `gen-cli lsp`. Each place that is asked about has a character beyond the basic plane before it.
local t = dofile(vim.fs.dirname(arg[0]) .. "/harness.lua")
t.set_up("gen.lua")

t.write("tokens.g", { "/// Some digits.", "/* 😀 */ Number -> u32 : [0-9]+ { text.parse()? };" })
t.write("sum.g", { '%include "tokens.g";', "/// A sum.", 'Sum : Sum "😀" Sum | "🙂" Numbr;' })
t.open("sum.g")
local sum = vim.api.nvim_get_current_buf()

local function fix(title)
  vim.lsp.buf.code_action({
    apply = true,
    filter = function(action)
      return action.title:find(title, 1, true) ~= nil
    end,
  })
end

-- Diagnostics, and their quick fixes.
t.expect("a misspelling", { { "Numbr", "`Numbr` is not defined" } }, t.problems)
t.go_to("Numbr")
fix("Number")
t.expect("a conflict", { 'Sum "😀" Sum' }, function()
  return vim.tbl_map(function(problem)
    return problem[1]
  end, t.problems())
end)
t.expect("its example", true, function()
  return vim.diagnostic.get(0)[1].message:find('Sum[Sum "😀" Sum[Sum • "😀" Sum]]', 1, true) ~= nil
end)
fix("%left")
t.expect("the conflict's fix", {}, t.problems)
t.same('%left "😀";', t.lines()[4])

-- Definition and references.
t.go_to("Number")
t.same({ "tokens.g:2:12" }, t.listed(vim.lsp.buf.definition))
local places = t.listed(function(options)
  vim.lsp.buf.references(nil, options)
end)
table.sort(places)
t.same({ "sum.g:3:31", "tokens.g:2:12" }, places)

-- Hover.
assert(t.ask("textDocument/hover").contents.value:find("Number -> u32 // a token\n```\n\nSome digits.", 1, true))
t.go_to("Sum |")
local hover = t.ask("textDocument/hover").contents.value
assert(hover:find('A sum.\n\n```text\nFIRST(Sum) = "🙂"\nFOLLOW(Sum) = "😀" $', 1, true), hover)
t.same(3, #t.ask("textDocument/documentHighlight"))

-- Outline and colours.
t.same({ "[Function] Sum" }, t.listed(vim.lsp.buf.document_symbol, function(item)
  return item.text
end))
t.expect("a token's colour", { "enumMember", "Number" }, function()
  return t.colour("Number")
end)
t.same({ "string", '"🙂"' }, t.colour('"🙂"'))

-- Renaming reaches the file that is not open.
t.go_to("Number")
vim.lsp.buf.rename("𝒩umeral")
t.expect("the new name", 'Sum : Sum "😀" Sum | "🙂" 𝒩umeral;', function()
  return t.lines(sum)[3]
end)
vim.cmd.wall()
t.same("/* 😀 */ 𝒩umeral -> u32 : [0-9]+ { text.parse()? };\r", vim.fn.readfile("tokens.g", "b")[2])

-- Typing, with a mistake that hides no other; then completion.
vim.api.nvim_buf_set_lines(0, 4, -1, true, {})
t.keys('Go<CR>Pair:"😀" Su {<CR>Next:Pai<Esc>')
t.expect("two mistakes", { { "{", "this bracket is never closed" }, { "Pai", "`Pai` is not defined" } }, t.problems)
t.go_to("Su {", 2)
t.same({ "Next", "Pair", "Sum", "𝒩umeral" }, t.complete("Sum"))
t.same('Pair:"😀" Sum {', t.lines()[6])

-- Formatting leaves a file with syntax errors alone.
vim.lsp.buf.format({ timeout_ms = 60000 })
t.same('Pair:"😀" Sum {', t.lines()[6])
t.go_to(" {")
t.keys("DjAr<Esc>")
vim.lsp.buf.format({ timeout_ms = 60000 })
vim.cmd.write()
t.same({ "\r", 'Pair : "😀" Sum;\r', "Next : Pair;\r", "" }, vim.list_slice(vim.fn.readfile("sum.g", "b"), 5))

t.keys("Ggcc")
t.same("// Next : Pair;", t.lines()[7])

print("all steps have passed")
