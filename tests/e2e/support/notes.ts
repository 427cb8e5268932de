export const notesWith = (tag: string, count = 40) =>
	Object.fromEntries(
		Array.from({ length: count }, (_, n) => [`n${n}.md`, `Note ${n} #${tag} and the rest\n`]),
	);

export const callApi = (host, group: string, name: string, ...args) =>
	host.page.evaluate(
		async ([group, name, args]) => {
			const result = await window.app.plugins.plugins.tagsmith.api[group][name](...args);
			return JSON.parse(JSON.stringify(result ?? null));
		},
		[group, name, args],
	);
