"""A valid program in each language, with its awkward literals. See `marked` for PROSE and CODE."""

_C = r"""// PROSE
#include <a/b.h>
#define HELP "see http://a.example // CODE" // PROSE
#define SAY(x) \
    puts("CODE") /* PROSE */
/*
 * The new engine is faster
 * then the old one.
 */
int f(void) {
    char quote = '"'; // PROSE
    puts("\" // CODE \
// CODE");
    return 1; /* PROSE */
}
"""
_SCRIPT = r"""#!/usr/bin/env node
// PROSE
const a = "// CODE", b = '/* CODE */', quote = /["'`]/; // PROSE
const c = `
// CODE
${a ? `/* CODE */` : "}"}
`;
/** PROSE */
function f(x) {
  return x / 2 / /[/*] CODE/.lastIndex; // PROSE
}
"""
_JSX = """
const view = (
  <div title="CODE" onClick={() => f("CODE")}>
    <p>Don't stop. PROSE</p>
    {/* PROSE */}
    <p>
      The new engine is <a href="http://a.example">faster</a>{" "}
      <b>then</b> the old one. See <code>CODE</code> or {f("CODE")}.
    </p>
    <pre>CODE</pre>
    <p id="a" lang="de">CODE</p>
    {a && <Note label={<i>PROSE</i>}>PROSE</Note>}
  </div>
);
const url = 'https://a.example/ CODE'; // PROSE
"""
PARSED = {
    "python": r'''#!/usr/bin/env python
# PROSE
"""PROSE"""
naïve = "# CODE 😀"  # PROSE
"""CODE"""


class A(B, metaclass=C):  # PROSE
    # PROSE
    r"PROSE"

    async def f(self, x: "CODE" = {1: 2}) -> "CODE":
        \'\'\'PROSE

        PROSE
        \'\'\'
        run(
            """
            # CODE
            """
        )
        if x:
            """CODE"""
        return f"{x['#']} # CODE" + \
            "CODE"

    def g(self): "PROSE"

    def h(self):
        f"""CODE"""

    def i(self):
        """CODE""".strip()

    def j(self):
        b"CODE"
'''.replace(r"\'", "'"),
    "javascript": _SCRIPT + _JSX,
    "jsx": _SCRIPT + _JSX,
    "typescript": _SCRIPT + "type T = `// CODE ${string}`;\nconst n = <number>a; // PROSE\n",
    "tsx": _SCRIPT + _JSX,
    "c": _C,
    "cpp": _C + 'auto s = R"x(\n)" // CODE\n)x"; int n = 1\'000; // PROSE\n',
    "java": '''/** PROSE */
class A {
    char quote = '"'; // PROSE
    String s = """
        // CODE "
        """; /* PROSE */
    String t = "/* CODE */";
}
''',
    "csharp": '''#region CODE
/// <summary>
/// PROSE
/// </summary>
class A {
    string a = @"c:\\"; // PROSE
    string b = @"""
// CODE";
    string c = $"{f("}")} // CODE {{"; // PROSE
    string d = """
        // CODE
        """;
}
#endregion
''',
    "go": '// PROSE\npackage a\n\nvar s = `\\\n// CODE\n`\nvar r = \'"\' // PROSE\n\n/* PROSE */\nvar t = "// CODE"\n',
    "rust": """//! PROSE
//! ```

// a
#![a = "]"]
//! CODE
//! ```
/* /* a */ PROSE */
#[doc = "CODE"]
fn f<'a>(x: &'a str) -> char { // PROSE
    println!("
// CODE
");
    let s = r#"" // CODE"#;
    '"' // PROSE
}
""",
    "bash": r"""#!/bin/sh
# PROSE
echo a#CODE $# ${#x} \# CODE
echo 'a\' "$(echo " # CODE")" $((1 << 2)) # PROSE
cat <<"EOF" | sort
# CODE
  EOF
# CODE
EOF
cat <<-END
	# CODE
	END
x="
# CODE
"
# PROSE
""",
}
OTHERS = {
    "powershell": '<#\n.SYNOPSIS\nPROSE\n.EXAMPLE\nCODE\n#>\n$a = "# CODE" # PROSE\n$b = @"\n# CODE\n"@\n# PROSE\n',
    "nix": "# PROSE\n{ a = \"# CODE\"; /* PROSE */\n  b = ''\n    # CODE\n  '';\n}\n",
    "scss": '// PROSE\na { content: "// CODE"; b: url(http://a.example/x); }\n/* PROSE */\n',
    "css": '/* PROSE */\na { content: "/* CODE */"; }\n',
    "cmake": '# PROSE\nmessage("# CODE") # PROSE\n#[[\nPROSE\n]]\nset(A [=[\n# CODE\n]=])\n',
    "make": '# PROSE\ndefine A\n# CODE\nendef\nall: ## PROSE\n\techo " # CODE" CODE\n\t@# PROSE\n',
    "docker": "# syntax=CODE\n# PROSE\nFROM a\nENV A=b # CODE\nCOPY <<EOF /a\n# CODE\nEOF\n  # PROSE\n",
    "sql": """-- PROSE
SELECT $$it's
-- CODE
$$, $a$ $$ /* CODE */ $a$, a$$b, $1; /* PROSE */
SELECT 'c:\\', 'it\\'s -- CODE', E'\\' -- CODE ', q'[it's -- CODE]', `-- CODE`;
-- PROSE
""",
    "ruby": "# PROSE\nx = <<~A\n  # CODE\nA\ny = '# CODE' # PROSE\n=begin\nPROSE\n=end\n",
    "php": "<?php\n// PROSE\n$a = <<<A\n// CODE\nA;\n/** @param int $a PROSE */\n",
    "yaml": "# PROSE\na: |\n  # CODE\nb: CODE # PROSE\n",
    "lua": "--- PROSE\nx = [[\n-- CODE\n]]\n--[[ PROSE ]]\n",
    "kotlin": '/** PROSE */\nval a = """\n// CODE\n"""\n// PROSE\n',
    "vue": """<template>
  <!-- CODE -->
  <p :title="a > b ? 'CODE' : ''" @click="f('CODE')">PROSE {{ f("}} CODE") }}</p>
  <template v-if="a"><my-note>PROSE</my-note></template>
  <p>The new engine is <b>faster</b> then the old one. <code>CODE</code></p>
</template>
<script setup lang="ts">
const a: string = "<p>CODE</p>"; // PROSE
</script>
<i18n>{"a": "CODE"}</i18n>
<style lang="scss">
// PROSE
a { content: "CODE"; }
</style>
""",
    "svelte": """<script>
  let a = "CODE"; // PROSE
</script>
{#if a > "CODE"}
  <p on:click={() => { f("CODE") }} title="{a ? "CODE" : '>'} CODE">PROSE {f({ a: "} CODE" })}</p>
{:else}PROSE{/if}
<style>/* PROSE */</style>
""",
}
PROGRAMS = PARSED | OTHERS
PROGRAMS |= {
    "elixir": r'''defmodule A do
  @moduledoc ~S"""
  PROSE

      iex> f("CODE")
  """
  def f(a), do: [?", ?#, ~r/# CODE/, "#{g("}")} # CODE"] # PROSE
end
''',
    "haskell": """{-# DEPRECATED f "CODE" #-}
-- | The new engine is faster
-- then the old one. See @CODE@.
--
-- > CODE
f a' = a' --> '"' : "-- CODE" -- PROSE
{- PROSE {- and -} -}
g = [r|-- CODE|]
""",
    "zig": "//! PROSE\nconst a =\n    \\\\ // CODE\n;\nconst b = '\"';\n// PROSE\n",
    "julia": '"""\n    f(x)\n\nPROSE\n"""\nf(x) = x\' * "$(g("# CODE"))" # PROSE\n#= PROSE =#\ny = """\n# CODE\n"""\n',
    "protobuf": "// PROSE\noption a = 'http://a // CODE'; /* PROSE */\n",
    "terraform": '# PROSE\na = "${f("# CODE")}" // PROSE\nb = <<-END\n  # CODE\n  END\n/* PROSE */\n',
    "just": "# PROSE\na := '''\n# CODE\n'''\nbuild: # PROSE\n    echo '# CODE'\n",
    "astro": """---
// PROSE
const a = "<p>CODE</p>";
---
{a && <li>Don't stop. PROSE</li>}
<p class={f("CODE")}>PROSE</p>
<pre>CODE</pre>
<script>// PROSE
</script>
""",
}
