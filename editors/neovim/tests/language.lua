-- `gen-cli lsp --grammar`, with Lua as the user's language.
local t = dofile(vim.fs.dirname(arg[0]) .. "/harness.lua")
assert(vim.uv.fs_copyfile("lua.g", "mine.g"))
t.set_up("own_language.lua")

t.write("a.mine", {
  "local function f(a)",
  '  print("😀", 1.5 * (a + 2)) -- 🙂',
  "  return a",
  "end",
  'if "😀" == f(1) th f() end',
})
t.open("a.mine")

-- A syntax error, and the completion that mends it.
t.expect("an error", { "th" }, function()
  return vim.tbl_map(function(problem)
    return problem[1]
  end, t.problems())
end)
t.go_to("th f", 2)
t.same({ "and", "or", "then" }, t.complete("then"))
t.expect("no error", {}, t.problems)

-- Colours.
t.expect("a keyword", { "keyword", "then" }, function()
  return t.colour("then")
end)
t.same({ "string", '"😀"' }, t.colour('"😀"'))
t.same({ "number", "1.5" }, t.colour("1.5"))
t.same({ "comment", "-- 🙂" }, t.colour("-- "))
t.same(nil, t.colour("print"))

-- Growing the selection.
for steps, expected in ipairs({ "a", "a + 2", "(a + 2)", "1.5 * (a + 2)" }) do
  t.go_to("a + 2")
  vim.lsp.buf.selection_range(steps, 60000)
  t.keys("y")
  t.same(expected, vim.fn.getreg('"'))
end

-- Folding.
vim.wo.foldmethod, vim.wo.foldexpr, vim.wo.foldlevel = "expr", "v:lua.vim.lsp.foldexpr()", 9
t.expect("folds", { 1, 1, 1, 0, 0 }, function()
  return vim.tbl_map(vim.fn.foldlevel, { 1, 2, 3, 4, 5 })
end)

-- The grammar changes, and the errors and the colours follow with no edit.
local grammar = table.concat(vim.fn.readfile("mine.g"), "\n")
t.write("mine.g", vim.split(grammar:gsub('"then"', '"print"'), "\n"))
t.expect("a new keyword", { "keyword", "print" }, function()
  return t.colour("print")
end)
t.expect("a new error", "print", function()
  return (t.problems()[1] or {})[1]
end)

print("all steps have passed")
