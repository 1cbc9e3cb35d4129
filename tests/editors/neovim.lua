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

vim.fn.writefile({ 'sets = [{ words = ["kitchen", "chicken"], prefer = "kitchen" }]' }, 'confusible.toml')
expect('the finding of the new set', function() return count() == 1 end)
act('Ignore the phrase')
expect('the phrase to be ignored', function() return count() == 0 end)

-- Types at the end of the last line, and waits after each key for the diagnostics of that version.
local published, handle = 0, vim.lsp.handlers['textDocument/publishDiagnostics']
vim.lsp.handlers['textDocument/publishDiagnostics'] = function(error, result, context)
  handle(error, result, context)
  published = result.version
end
local function type_keys(keys)
  local most = 0
  for key in keys:gmatch('.') do
    vim.cmd.normal({ 'GA' .. key, bang = true })
    local version = vim.b.changedtick
    expect('a check of the key', function() return published >= version end)
    most = math.max(most, count())
  end
  return most
end

vim.fn.append('$', { '', '' })
assert(type_keys('Talk to your mother, which is more than I did.') == 0, 'correct prose flashed')
assert(type_keys(' We got a letter form ') == 0, 'a slip showed before its next word')
type_keys('the bank ')
assert(count() == 1, 'the slip did not show')
act('Ignore this one')
expect('the slip to be accepted', function() return count() == 0 end)
vim.cmd.write()
