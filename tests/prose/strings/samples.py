"""A file of each kind that holds messages or descriptions. PROSE must be read, and CODE must not."""

_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'

CATALOGUES = {
    "locales/en/app.json": """{
  "CODE": "PROSE",
  "menu": {"open": ["PROSE"], "@open": {"description": "CODE"}},
  "files": "{n, plural, one {PROSE} other {It is {{name}} \\"far\\" better then nothing.}}",
  "fr": {"open": "CODE"}
}
""",
    "_locales/en/messages.json": """{
  "open": {
    "message": "$NAME$: PROSE",
    "description": "CODE",
    "placeholders": {"name": {"content": "$1", "example": "CODE"}}
  }
}
""",
    "app_en.arb": '{\n  "@@locale": "en",\n  "a": "PROSE",\n  "@a": {"description": "CODE"},\n  "b": "PROSE"\n}\n',
    "config/locales/models.yml": """en:
  # PROSE
  plain: PROSE
  single: 'PROSE'
  "CODE": &anchor "PROSE"
  folded: >-
    It is far better
    then nothing.
  wrapped:
    It is far better
    then nothing.
  list: [a, "PROSE"]
de:
  plain: CODE
""",
    "main.ftl": """# CODE
-brand = CODE
open = { -brand }: PROSE
    .title = PROSE
files =
    { $count ->
        [one] PROSE
       *[other] It is { $count } times better
            then nothing.
    }
""",
    "app.pot": """# CODE
msgid ""
msgstr "Language: \\n"

#: CODE
msgctxt "CODE"
msgid ""
"It is far better "
"then nothing."
msgid_plural "%d: PROSE"
msgstr[0] "CODE"
msgstr[1] ""

#~ msgid "CODE"
#~ msgstr ""
""",
    "messages.properties": "# CODE\na=PROSE\nb : {0} is far better \\\n   then nothing.\n"
    "c=select a.b from a when c then d\n",
    "en.lproj/Main.strings": '/* CODE */\n"CODE" = "\\"%@\\": PROSE";\nb = "It is far better\nthen nothing.";\n',
    "values/strings.xml": _XML
    + """<resources xmlns:xliff="urn:oasis:names:tc:xliff:document:1.2">
  <!-- <string name="a">CODE</string> -->
  <string name="b">It\\'s <b>far</b> better then nothing, <xliff:g id="c">CODE</xliff:g>.</string>
  <string name="d" translatable="false">CODE</string>
  <string name="e"><![CDATA[<p>PROSE</p><code>CODE</code>]]></string>
  <plurals name="f"><item quantity="one">PROSE</item></plurals>
  <string-array name="g" translatable="false"><item>CODE</item></string-array>
  <style name="h"><item name="i">CODE</item></style>
</resources>
""",
    "Form.resx": _XML
    + """<root>
  <resheader name="a"><value>CODE</value></resheader>
  <data name="b.Text"><value>&amp;Open: PROSE</value><comment>CODE</comment></data>
  <data name="&gt;&gt;b.Name"><value>CODE</value></data>
  <data name="c" type="System.Int32"><value>CODE</value></data>
</root>
""",
    "messages.xlf": _XML
    + """<xliff version="1.2"><file source-language="en" original="a"><body>
  <trans-unit id="CODE"><source>It is <g id="1">far</g> better then nothing, <ph id="2">CODE</ph>.</source>
    <target>CODE</target><note>CODE</note><alt-trans><source>CODE</source></alt-trans></trans-unit>
  <trans-unit id="b" translate="no"><source>CODE</source></trans-unit>
</body></file></xliff>
""",
    "app_en.ts": _XML
    + """<!DOCTYPE TS>
<TS version="2.1"><context><name>CODE</name>
  <message><source>%1: PROSE</source><translation>CODE</translation></message>
  <message><source>CODE</source><translation type="vanished">CODE</translation></message>
</context></TS>
""",
    "dialog.ui": _XML
    + """<ui version="4.0"><widget class="QLabel" name="a">
  <property name="text"><string>&lt;p&gt;PROSE&lt;/p&gt;</string></property>
  <property name="styleSheet"><string>CODE</string></property>
  <property name="toolTip"><string notr="true">CODE</string></property>
</widget></ui>
""",
}

DESCRIPTIONS = {
    "openapi.yaml": """openapi: 3.1.0
paths:
  /a:
    get:
      summary: PROSE
      operationId: CODE
      description: |
        It is **far** better
        then nothing. See `CODE` and {a-then-b}.

        ```
        CODE
        ```
      parameters:
        - {name: CODE, description: 'PROSE'}
      responses:
        default:
          description: "PROSE"
          example:
            description: CODE
""",
    "schema.json": """{
  "$schema": "https://json-schema.org/draft/2020-12/schema",
  "title": "PROSE",
  "properties": {
    "default": {"description": "PROSE\\n\\n    CODE", "default": {"description": "CODE"}, "pattern": "CODE"}
  }
}
""",
    "bug.yml": """name: PROSE
body:
  - type: markdown
    id: CODE
    attributes:
      value: |
        PROSE
""",
    "action.yml": "name: a\ninputs:\n  b:\n    description: PROSE\n    default: CODE\n"
    "runs:\n  steps:\n  - run: echo CODE\n",
    "package.json": '{"name": "a", "version": "1.0.0", "description": "PROSE", "scripts": {"b": "echo CODE"}}\n',
    "pyproject.toml": '[project]\nname = "CODE"\ndescription = "PROSE"  # PROSE\n',
    "pom.xml": '<project xmlns="http://maven.apache.org/POM/4.0.0"><name>CODE</name><description>PROSE</description></project>',
    "a.dita": _XML
    + """<!DOCTYPE task PUBLIC "-//OASIS//DTD DITA Task//EN" "task.dtd">
<task id="CODE"><title>PROSE</title>
  <p>It is <b>far</b> better<indexterm>CODE<indexterm>a</indexterm></indexterm>
    then nothing. See <codeph>CODE</codeph>.<fn>PROSE</fn></p>
  <codeblock><![CDATA[</codeblock> CODE]]></codeblock>
  <p xml:lang="de">CODE</p>
</task>
""",
    "manual.xml": _XML
    + """<chapter xmlns="http://docbook.org/ns/docbook"><title>PROSE</title>
  <para>It is <emphasis>far</emphasis> better then nothing. Run <command>CODE</command>.</para>
  <screen>CODE</screen>
</chapter>
""",
}

ATTRIBUTES = {
    "a.html": """<meta name="description" content="PROSE"><meta name="keywords" content="CODE">
<img src="CODE" alt='PROSE' data-title="CODE"><input placeholder="{{ f("CODE") }}: PROSE" value="CODE">
<p lang="de" title="CODE">
""",
    "yaml.md": "---\ntitle: 'PROSE'\nslug: CODE\nseo:\n  description: >\n    PROSE\n---\n\n[a](/b \"PROSE\")\n",
    "toml.md": '+++\ndescription = "PROSE"\nurl = "CODE"\n+++\n',
    "json.md": '{"title": "PROSE", "slug": "CODE"}\n',
    "bare.md": "Title: PROSE\nSlug: CODE\n",
    "a.mdx": '<Card title="PROSE" code={`<a title="CODE">`} />\n',
    "a.vue": '<template><a title="PROSE" :alt="CODE" class="CODE">b</a></template>\n',
    "a.svelte": '<input placeholder="{name}: PROSE" id="CODE" />\n',
    "a.jsx": "const a = <img onClick={() => b} alt='PROSE' className=\"CODE\" />;\n",
}
FILES = CATALOGUES | DESCRIPTIONS | ATTRIBUTES
