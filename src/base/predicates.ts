export type Test<T> = (subject: T) => boolean;

// A single test is returned as it is, which saves two calls for each row.

export function allOf<T>(tests: readonly Test<T>[]): Test<T> {
	return (tests.length === 1 && tests[0]) || ((subject) => tests.every((test) => test(subject)));
}

export function anyOf<T>(tests: readonly Test<T>[]): Test<T> {
	return (tests.length === 1 && tests[0]) || ((subject) => tests.some((test) => test(subject)));
}
