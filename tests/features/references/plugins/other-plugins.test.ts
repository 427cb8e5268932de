import { describe, expect, it } from "vitest";
import { block, field, follows, followsOpen, followsRating, tag, value } from "./support";

const followsFern = (marked: string) => follows(marked.replaceAll("§", "«fern→moss»"), tag("fern", "moss"));

describe("Templater", () => {
	it.each([
		'<% tp.frontmatter.§ %> <%- tp.frontmatter["§"] -%> <%_ tp.frontmatter?.§ _%> <%+ tp.frontmatter.§ %> rating',
		"<%* const m = tp.frontmatter // note %>\n<%* if (m.§) { -%>\n<% m.§ %>\n<%* } else { %>rating<%*_ } %>",
		'---\nstars: <% tp.frontmatter.§ %>\nwhy: "<% tp.frontmatter.§ %>"\n---\n',
		"---\n§: <% tp.frontmatter.§ %>\n---\n",
		"<% tp.frontmatter.§ %> <% not valid ( %> <% tp.file.rating %>",
		block("dataview", "LIST WHERE § = <% tp.frontmatter.§ %>"),
	])("follows a field in %j", async (text) => {
		expect(await followsRating(text)).toEqual([]);
	});

	it("keeps a quoted property valid", async () => {
		const text = `---\nwhy: "<% tp.frontmatter«.rating→['a b']» %>"\n---\n<% tp.frontmatter«.rating→["a b"]» %>`;
		expect(await follows(text, field("rating", "a b"))).toEqual([]);
	});

	it("lists a command that an ordinary note shows as code", async () => {
		expect(await followsRating("Write `<% tp.frontmatter.rating %>`.")).toHaveLength(1);
	});

	it("follows tags and values", async () => {
		const tests =
			'<%* if (tp.file.tags.includes("#§") || tp.frontmatter.tags.contains("§")) tR += "a #§ b" %>';
		expect(await followsFern(tests)).toEqual([]);
		expect(await followsOpen('<% tp.frontmatter.status == "§" ? "open" : "" %>')).toEqual([]);
	});
});

describe("Tasks", () => {
	it.each([
		"filter by function task.file.property('§') > 1 && task.file.hasProperty(\"«Rating→score»\")",
		"(filter by function task.file.property('§') > (1)) AND NOT (filter by function query.file.hasProperty('§'))",
		"sort by function reverse \\\n  task.file.frontmatter.§\ndescription includes rating\n# task.file.property('rating')",
		"path includes {{query.file.property('§')}} {{! query.file.property('rating') }}",
		"group by function const r = {{query.file.property('§')}}; return task.file.property('§') + task.rating",
	])("follows a field in %j", async (code) => {
		expect(await followsRating(block("tasks", code))).toEqual([]);
	});

	it("follows values and tags", async () => {
		const code = "filter by function task.file.property('status') === '§' && task.status.name === 'open'";
		expect(await followsOpen(block("tasks", code))).toEqual([]);
		const nested = "( (tags include #§) XOR [description includes #§ (a)] ) AND NOT {tag includes §}";
		expect((await followsFern(block("tasks", nested))).join()).not.toContain("left alone");
	});

	it("follows the tags of a line that the plugin would refuse", async () => {
		expect(
			await followsFern(block("tasks", "(tags include #§) or (tags include §)\n((tags include #§ AND (done")),
		).toEqual([]);
	});

	it("lists a search for a field in the description", async () => {
		expect(await followsRating(block("tasks", "description includes [rating:: 1]"))).toHaveLength(1);
	});
});

describe("Meta Bind", () => {
	const button = (action: string) =>
		block("meta-bind-button", `label: rating\nactions:\n  - type: updateMetadata\n${action}`);

	it.each([
		'`INPUT[number:§]` `INPUT[slider(title(rating), class(a)):dir/b#§]` `INPUT[text:frontmatter^["§"].x[0]]`',
		"`INPUT[number:memory^rating]` `INPUT[number:rating#x]` `INPUT[number:x.rating]` `INPUT[stars][:§]` `BUTTON[rating]`",
		'`VIEW[{§} * {b#§} + rating]` `VIEW[**{["§"]}**][text(renderMarkdown):§]`',
		block("meta-bind", "INPUT[inlineSelect(\n  option(1, 'a, (b)'),\n  option(rating)\n):§]"),
		block("meta-bind-js-view", "{§} as rating\nsave to {b#§}\n---\nreturn context.bound.rating"),
		button("    bindTarget: §\n    evaluate: true\n    value: \"x + getMetadata('§')\""),
	])("follows a field in %j", async (text) => {
		expect(await followsRating(text)).toEqual([]);
	});

	it("puts a name with a space in brackets", async () => {
		const name = '«rating→["a b"]»';
		const text = `\`INPUT[number:${name}]\` \`VIEW[{b#${name}}]\`\n\n${button(`    bindTarget: «rating→'["a b"]'»\n    value: 1`)}`;
		expect(await follows(text, field("rating", "a b"))).toEqual([]);
		expect(await follows('`INPUT[number:mood«.level→["a b"]»]`', field("mood.level", "a b"))).toEqual([]);
	});

	it("follows the values that a field stores", async () => {
		const text =
			"`INPUT[select(option(§), option('§', open), option(x, open), defaultValue(§)):status]` `INPUT[select(option(open)):x]`";
		expect(
			await followsOpen(`${text}\n\n${button("    bindTarget: status\n    evaluate: false\n    value: §")}`),
		).toEqual([]);
		const quoted = "`INPUT[toggle(onValue(«open→'it\\'s on, now'»)):status]`";
		expect(await follows(quoted, value("status", "open", "it's on, now"))).toEqual([]);
	});

	it("follows tags in a query for options, and as options", async () => {
		const text =
			"`INPUT[suggester(optionQuery(#§ and \"fern\"), optionQuery('-(#§)')):x]` `INPUT[multiSelect(option(§)):tags]`";
		expect(await followsFern(text)).toEqual([]);
	});

	it.each(["`INPUT[number(:rating]`", "`INPUT[number:my rating]`"])("lists %s", async (text) => {
		expect(await followsRating(text)).toHaveLength(1);
	});
});
