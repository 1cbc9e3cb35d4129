// For each line of JSON with a program's text, prints one with its tree, its comments, and where those and its strings are.
const acorn = require(process.argv[2]);

function parse(text, sourceType) {
  const [comments, tokens] = [[], []];
  const options = { ecmaVersion: "latest", allowReturnOutsideFunction: true, onComment: comments, onToken: tokens };
  const tree = acorn.parse(text, { ...options, sourceType });
  const strings = tokens.filter(({ type }) => type === acorn.tokTypes.string || type === acorn.tokTypes.template);
  const kept = (key, value) => (["start", "end", "raw"].includes(key) ? undefined : typeof value === "bigint" ? `${value}` : value);
  return {
    tree: JSON.stringify(tree, kept),
    comments: comments.map(({ value }) => value),
    spans: [...comments, ...strings].map(({ start, end }) => [start, end]),
  };
}

require("node:readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    let answer;
    for (const sourceType of ["module", "script"]) {
      try {
        answer = parse(JSON.parse(line), sourceType);
        break;
      } catch (error) {
        answer = { error: error.message };
      }
    }
    console.log(JSON.stringify(answer));
  });
