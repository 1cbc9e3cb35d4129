-- Types into a second Neovim, which runs in a terminal of 80 columns with the README's snippet as its config.
local socket = vim.fn.tempname()
local job = vim.fn.jobstart(
  { vim.v.progpath, '--clean', '-n', '-u', arg[1], '--listen', socket, 'notes.md' },
  { pty = true, width = 80, height = 24 }
)
local function expect(what, condition)
  assert(vim.wait(60000, condition, 20), 'gave up waiting for ' .. what)
end

local channel
expect('the editor to start', function()
  local connected, number = pcall(vim.fn.sockconnect, 'pipe', socket, { rpc = true })
  channel = number
  return connected
end)

local function is_waiting_for_a_key()
  return vim.rpcrequest(channel, 'nvim_get_mode').blocking
end

local function ask(code)
  expect('the editor to take keys again', function() return not is_waiting_for_a_key() end)
  return vim.rpcrequest(channel, 'nvim_exec_lua', code, {})
end

local function press(keys)
  vim.rpcrequest(channel, 'nvim_input', keys)
end

-- The words that are underlined on the screen, which is not always where the last diagnostics were.
local function underlined()
  return ask([[
    local words = {}
    for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, { details = true })) do
      local line, column, details = mark[2], mark[3], mark[4]
      if vim.inspect(details.hl_group):find('DiagnosticUnderline') then
        table.insert(words, vim.api.nvim_buf_get_text(0, line, column, details.end_row, details.end_col, {})[1])
      end
    end
    return table.concat(words, ' ')
  ]])
end

expect('the squiggle', function() return underlined() == 'then' end)
expect('its message on the screen', function()
  return ask([[
    vim.cmd.redraw()
    return vim.iter(vim.fn.range(1, 80)):map(function(column) return vim.fn.screenstring(2, column) end):join('')
  ]]):find('Did you mean "than"', 1, true)
end)
-- Once this is answered, no diagnostics of the old text are still on their way.
ask("vim.lsp.buf_request_sync(0, 'textDocument/hover', vim.lsp.util.make_position_params(0, 'utf-8'), 60000)")
ask([[
  local handle = vim.lsp.handlers['textDocument/publishDiagnostics']
  vim.lsp.handlers['textDocument/publishDiagnostics'] = function(error, result, context)
    handle(error, result, context)
    vim.g.published = result.version
  end
]])

press('ggO')
for key in ('We wrote these notes in one go. Talk to your mother.'):gmatch('.') do
  press(key)
  if key == '.' then
    expect('a check', function() return ask('return vim.g.published == vim.b.changedtick') end)
  end
  local sample = underlined()
  assert(sample == 'then', ('after "%s", this is underlined: "%s"'):format(key, sample))
end
press('<Esc>')

local function act(title)
  ask('vim.cmd("normal! G"); vim.fn.search("then", "b")')
  press('gra')
  local number
  expect('the actions', function() return vim.uv.fs_stat('titles') ~= nil end)
  for at, line in ipairs(vim.fn.readfile('titles')) do
    number = vim.startswith(line, title) and at or number
  end
  os.remove('titles')
  press(assert(number, 'there is no action ' .. title) .. '<CR>')
end

local function said(words)
  expect(words, function() return ask('return vim.fn.execute("messages")'):find(words, 1, true) end)
end

-- The menu is Neovim's own. Its titles come by a file, as nothing can be asked while it is open.
ask([[
  local select = vim.ui.select
  vim.ui.select = function(items, ...)
    vim.fn.writefile(vim.tbl_map(function(item) return item.action.title end, items), 'titles.part')
    os.rename('titles.part', 'titles')
    return select(items, ...)
  end
]])
act('Ignore this one')
said('to the ignored findings in .confusible-baseline')
expect('the squiggle to go', function() return underlined() == '' end)
assert(vim.uv.fs_stat('.confusible-baseline'))
act('Undo')
said('Undone')
expect('the squiggle to come back', function() return underlined() == 'then' end)
assert(not vim.uv.fs_stat('.confusible-baseline'))

vim.rpcnotify(channel, 'nvim_input', 'GA Done.<Esc>:wq<CR>') -- it may quit before it could answer a request
assert(vim.fn.jobwait({ job }, 60000)[1] == 0)
