-- A filter for Pandoc and Quarto: each code block of the class `fairline` becomes its figure.
--
-- HTML gets SVG inline, in the colours of the page. LaTeX gets PDF, Typst gets SVG, and other formats get PNG.
-- A block may have an id, and the attributes `file`, `caption`, `width`, `height` and `label-size`.
-- The command `fairline` must be on the PATH, or be named in $FAIRLINE.

-- Pandoc defines these two.
---@type string, table
local FORMAT, pandoc = _ENV.FORMAT, _ENV.pandoc

local COMMAND = os.getenv("FAIRLINE") or "fairline"
local TYPES = { pdf = "application/pdf", svg = "image/svg+xml", png = "image/png" }
local HTML_SLIDES = { dzslides = true, revealjs = true, s5 = true, slideous = true, slidy = true }
--- The attributes that are flags of `fairline render`.
local FLAGS = { "width", "height", "label-size" }

--- The format of the picture, and whether it stands inline.
---@return string format
---@return boolean is_inline
local function chosen_format()
  if FORMAT:match("html") or HTML_SLIDES[FORMAT] then
    return "svg", true
  elseif FORMAT == "latex" or FORMAT == "beamer" or FORMAT == "context" then
    return "pdf", false
  end
  return (FORMAT == "typst" or FORMAT:match("epub")) and "svg" or "png", false
end

--- Removes an attribute from `block`, and gives its value.
---@param block table
---@param key string
---@return string?
local function take(block, key)
  local value = block.attributes[key]
  block.attributes[key] = nil
  return value
end

--- The text of the figure: that of its `file`, or else the block's own.
---@param block table
---@param file string?
---@return string
local function figure_text(block, file)
  if not file then
    return block.text
  elseif block.text:find("%S") then
    error("the fairline block with `file=" .. file .. "` must be empty", 0)
  end
  local handle, reason = io.open(file, "rb")
  if not handle then
    error("fairline cannot read " .. tostring(reason), 0)
  end
  local text = handle:read("a")
  handle:close()
  return text or ""
end

--- All that follows `key =` in the figure's text, if that sets it.
---@param toml string
---@param key string
---@return string?
local function value_of(toml, key)
  return ("\n" .. toml):match("\n%s*" .. key .. "%s*=%s*(.*)")
end

--- What the picture shows, for readers who cannot see it: the TOML string of `alt`, on one line.
---@param toml string
---@return string
local function description(toml)
  local rest = value_of(toml, "alt") or ""
  local quote = rest:match('^"""') or rest:match("^'''") or rest:sub(1, 1)
  local has_escapes = quote:sub(1, 1) == '"'
  -- An escaped quote does not end the string.
  local masked = has_escapes and rest:gsub("\\.", "..") or rest
  local words = rest:sub(#quote + 1, (masked:find(quote, #quote + 1, true) or 1) - 1)
  if has_escapes then
    words = words:gsub("\\(.)(%x?%x?%x?%x?)", function(mark, digits)
      if mark == "u" and #digits == 4 then
        return utf8.char(tonumber(digits, 16))
      end
      return (mark:match('["\\]') or " ") .. digits
    end)
  end
  return (words:gsub("%s+", " "):match("^ ?(.-) ?$"))
end

--- The flags of `fairline render` for `block`, whose figure is `toml`.
---@param block table
---@param toml string
---@return string[]
local function flags_of(block, toml)
  local format, is_inline = chosen_format()
  local flags = { "--format=" .. format }
  for _, key in ipairs(FLAGS) do
    local value = take(block, key)
    if value then
      table.insert(flags, "--" .. key .. "=" .. value)
    end
  end
  if is_inline and not value_of(toml, "theme") and not value_of(toml, "background") then
    table.insert(flags, "--theme=page")
  elseif format == "png" and not value_of(toml, "dpi") then
    table.insert(flags, "--dpi=300")
  end
  return flags
end

--- The bytes of the picture. fairline's own error goes to standard error, and stops the conversion.
---@param toml string
---@param file string?
---@param flags string[]
---@return string
local function draw(toml, file, flags)
  local arguments = { "render", "-o", "-", table.unpack(flags) }
  table.move({ "--", file or "-" }, 1, 2, #arguments + 1, arguments)
  local is_drawn, picture = pcall(pandoc.pipe, COMMAND, arguments, file and "" or toml)
  if not is_drawn then
    local name = file and "`" .. file .. "`" or "the figure that starts `" .. toml:match("[^\n]*") .. "`"
    error("fairline could not draw " .. name .. ": " .. tostring(picture), 0)
  end
  return picture
end

--- The picture of `block`, as an inline element.
---@param block table
---@return table
local function picture_of(block)
  local file = take(block, "file")
  local toml = figure_text(block, file)
  local picture = draw(toml, file, flags_of(block, toml))
  local format, is_inline = chosen_format()
  if is_inline then
    return pandoc.RawInline("html", picture)
  end
  local name = "fairline-" .. pandoc.utils.sha1(picture):sub(1, 16) .. "." .. format
  pandoc.mediabag.insert(name, TYPES[format], picture)
  return pandoc.Image(description(toml), name)
end

---@param block table
---@return table?
local function figure(block)
  if not block.classes:includes("fairline") then
    return nil
  end
  local picture = picture_of(block)
  -- The second is Quarto's name.
  local caption = take(block, "caption") or take(block, "fig-cap")
  -- The id, the classes and the attributes that are left go to the figure, for a style sheet or a later filter.
  block.classes = block.classes:filter(function(class)
    return class ~= "fairline"
  end)
  if not caption then
    return pandoc.Div(pandoc.Para(picture), block.attr)
  end
  return pandoc.Figure(pandoc.Plain(picture), { long = pandoc.read(caption).blocks }, block.attr)
end

return { { CodeBlock = figure } }
