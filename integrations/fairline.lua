-- A filter for Pandoc and Quarto: each code block of the class `fairline` becomes its figure.
--
-- HTML gets SVG inline, in the colours of the page. LaTeX gets PDF, Typst gets SVG, and other formats get PNG.
-- A block may have an id, and the attributes `caption`, `width` and `label-size`.
-- The command `fairline` must be on the PATH, or be named in $FAIRLINE.

-- Pandoc defines these two.
---@type string, table
local FORMAT, pandoc = _ENV.FORMAT, _ENV.pandoc

local COMMAND = os.getenv("FAIRLINE") or "fairline"
local TYPES = { pdf = "application/pdf", svg = "image/svg+xml", png = "image/png" }

--- The format of the picture, and whether it stands inline.
---@return string format
---@return boolean is_inline
local function chosen_format()
  if FORMAT:match("html") or FORMAT == "revealjs" then
    return "svg", true
  elseif FORMAT == "latex" or FORMAT == "beamer" or FORMAT == "context" then
    return "pdf", false
  end
  return (FORMAT == "typst" or FORMAT:match("epub")) and "svg" or "png", false
end

--- Whether the figure's own text sets `key`.
---@param toml string
---@param key string
---@return boolean
local function sets(toml, key)
  return ("\n" .. toml):find("\n%s*" .. key .. "%s*=") ~= nil
end

--- The bytes of the picture. fairline's own error goes to standard error, and stops the conversion.
---@param toml string
---@param arguments string[]
---@return string
local function draw(toml, arguments)
  local is_drawn, picture = pcall(pandoc.pipe, COMMAND, { "render", "-", "-o", "-", table.unpack(arguments) }, toml)
  if not is_drawn then
    error("fairline could not draw the figure that starts `" .. toml:match("[^\n]*") .. "`: " .. tostring(picture), 0)
  end
  return picture
end

--- What the picture shows, for readers who cannot see it.
---@param toml string
---@return string
local function description(toml)
  local text = "\n" .. toml
  return text:match('\nalt%s*=%s*"([^"\n]*)"') or text:match("\nalt%s*=%s*'([^'\n]*)'") or ""
end

---@param block table
---@return table?
local function figure(block)
  if not block.classes:includes("fairline") then
    return nil
  end
  local format, is_inline = chosen_format()
  local arguments = { "--format=" .. format }
  for _, key in ipairs({ "width", "label-size" }) do
    if block.attributes[key] then
      table.insert(arguments, "--" .. key .. "=" .. block.attributes[key])
    end
  end
  if is_inline and not sets(block.text, "theme") and not sets(block.text, "background") then
    table.insert(arguments, "--theme=page")
  elseif not is_inline and format == "png" and not sets(block.text, "dpi") then
    table.insert(arguments, "--dpi=300")
  end

  local picture, content = draw(block.text, arguments), pandoc.RawInline("html", "")
  if is_inline then
    content.text = picture
  else
    local name = "fairline-" .. pandoc.utils.sha1(picture):sub(1, 16) .. "." .. format
    pandoc.mediabag.insert(name, TYPES[format], picture)
    content = pandoc.Image(description(block.text), name)
  end
  local caption = block.attributes.caption
  if not caption then
    return pandoc.Div(pandoc.Para(content), { id = block.identifier })
  end
  return pandoc.Figure(pandoc.Plain(content), { long = pandoc.read(caption).blocks }, { id = block.identifier })
end

return { { CodeBlock = figure } }
