export type Test<T> = (subject: T) => boolean;

export function allOf<T>(tests: readonly Test<T>[]): Test<T> {
	return (subject) => tests.every((test) => test(subject));
}

export function anyOf<T>(tests: readonly Test<T>[]): Test<T> {
	return (subject) => tests.some((test) => test(subject));
}
