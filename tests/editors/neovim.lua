-- Runs after the README's snippet, in a folder that has notes.md.
local function count()
  return #vim.diagnostic.get(0)
end

local function expect(what, condition)
  assert(vim.wait(60000, condition, 20), 'gave up waiting for ' .. what)
end

local function act(title)
  local first = vim.diagnostic.get(0)[1]
  vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col })
  vim.lsp.buf.code_action({ apply = true, filter = function(action) return vim.startswith(action.title, title) end })
end

vim.cmd('filetype on')
vim.cmd.edit('notes.md')
expect('the squiggle', function() return count() == 1 end)
local found = vim.diagnostic.get(0)[1]
assert(vim.fn.getline(1):sub(found.col + 1, found.end_col) == 'then')

vim.api.nvim_win_set_cursor(0, { 1, found.col })
vim.lsp.buf.hover()
expect('the hover', function() return vim.b.lsp_floating_preview ~= nil end)
assert(vim.fn.getbufline(vim.fn.winbufnr(vim.b.lsp_floating_preview), 1)[1]:find('faster than the', 1, true))

act('Change to')
expect('the fix', function() return count() == 0 and vim.fn.getline(1):find('faster than the') ~= nil end)

vim.fn.writefile({ 'sets = [["kitchen", "chicken"]]' }, 'confusible.toml')
expect('the finding of the new set', function() return count() == 1 end)
act('Ignore the phrase')
expect('the phrase to be ignored', function() return count() == 0 end)
vim.cmd.write()
