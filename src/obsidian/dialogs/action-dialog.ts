import { describeOutcome } from "../../base/outcomes";
import type { Action, InputOptions, Opening } from "../../domain/actions/action";
import { consentFor } from "../../domain/actions/actions";
import type { Place } from "../../domain/actions/offer";
import { missingParams, type Param, type Params, readGivenParams } from "../../domain/actions/param";
import type { FeatureContext } from "../context/feature-context";
import { textField } from "../widgets/form";
import { tickBox } from "../widgets/tick-box";
import { selectField } from "./field-controls/control";
import { suggestValues } from "./field-controls/single-controls";
import { mappingRows, type ReadMapping } from "./mapping-rows";
import { preview } from "./plan-dialog";
import { suggestTags } from "./suggestions";

export interface ActionDialogOptions {
	/** Parameters that are settled, and get no input. */
	known?: Record<string, unknown>;
	/** Text that inputs start with. */
	initial?: Record<string, string | undefined>;
	/** Becomes the action's `paths` parameter if it has one, and else the scope. */
	place?: Place | undefined;
}

/** The inputs of an action's dialog. */
class ActionForm {
	private readonly inputs = new Map<
		string,
		{ element: HTMLInputElement | HTMLSelectElement; options: InputOptions<Params> }
	>();
	private readonly mappings = new Map<string, ReadMapping>();

	constructor(
		private readonly context: FeatureContext,
		private readonly action: Action,
		private readonly known: Record<string, unknown>,
	) {}

	draw(container: HTMLElement, name: string, options: InputOptions<Params>, changed: () => void): void {
		const param = this.action.params[name] as Param;
		const label = options.label ?? param.label;
		const choices = options.choices ?? (param.choices && Object.entries(param.choices));
		const onInput = (): void => {
			this.showRelevant();
			changed();
		};
		if (param.kind === "mapping") {
			const suggestions = (): readonly string[] => options.suggestions?.(this.typed()) ?? [];
			this.mappings.set(name, mappingRows(this.context, container, suggestions, onInput));
			return;
		}
		let element: HTMLInputElement | HTMLSelectElement;
		if (choices)
			element = selectField(
				container,
				label,
				choices.map((pair) => [...pair]),
				onInput,
			);
		else if (param.kind === "boolean")
			element = tickBox(container, label, onInput, param.schema.default === true);
		else {
			element = textField(container, label, {
				value: options.initial,
				placeholder: options.placeholder,
				onInput,
			});
			if (options.suggestions)
				suggestValues(this.context, element, () => options.suggestions?.(this.typed()) ?? []);
			else if (param.kind === "tag") suggestTags(this.context, element);
		}
		this.inputs.set(name, { element, options });
	}

	/** Hides the inputs that what has been typed so far makes pointless. */
	showRelevant(): void {
		for (const { element, options } of this.inputs.values()) {
			if (options.isShown) element.parentElement?.toggle(options.isShown(this.typed()));
		}
	}

	/** The parameters as a caller would give them. An empty or hidden input gives none. */
	typed(): Record<string, unknown> {
		const given = { ...this.known };
		for (const [name, { element }] of this.inputs) {
			const text = element.type === "checkbox" ? String(element.checked) : element.value.trim();
			if (text !== "") given[name] = this.action.params[name]?.fromText([text]);
		}
		for (const [name, read] of this.mappings) {
			const mapping = read();
			if (mapping) given[name] = mapping;
		}
		const isShown = ([name]: [string, unknown]): boolean =>
			this.inputs.get(name)?.options.isShown?.(given) ?? true;
		return Object.fromEntries(Object.entries(given).filter(isShown));
	}
}

/** Asks for the parameters that an action still lacks, and shows what it would change. */
export function openActionDialog(
	context: FeatureContext,
	id: string,
	{ known = {}, initial = {}, place }: ActionDialogOptions = {},
): void {
	const { core, actions } = context;
	const action = actions.get(id);
	const { params, dialog = {} } = action;
	const takesPlace = params.paths?.kind === "paths";
	const settled = takesPlace && place ? { ...known, paths: place.paths } : known;
	const opening: Opening<Params> = { core, known: settled, place };
	const obstacle = dialog.obstacle?.(opening);
	if (obstacle) return void context.runs.notify(describeOutcome(obstacle));
	const form = new ActionForm(context, action, settled);
	const { button = "Apply" } = dialog;
	let planned: Record<string, unknown> = {};
	preview(context, {
		title: dialog.title?.(opening) ?? action.title,
		action: (plan) =>
			consentFor({ actions: [action] }, plan?.warnings ?? [])?.verb ??
			(typeof button === "string" ? button : button(opening, form.typed())),
		form(container, changed) {
			const inputs = dialog.inputs?.(opening) ?? {};
			for (const name of Object.keys(params)) {
				const options = inputs[name] ?? {};
				if (options === false || Object.hasOwn(settled, name)) continue;
				form.draw(container, name, { ...options, initial: initial[name] ?? options.initial }, changed);
			}
			form.showRelevant();
		},
		prompt() {
			const typed = form.typed();
			const [missing] = missingParams(params, typed);
			const own = dialog.prompt?.(readGivenParams(params, typed), core);
			return own ?? (missing === undefined ? undefined : `Fill in “${params[missing]?.label}”.`);
		},
		job(control) {
			planned = form.typed();
			return actions.request(id, planned, takesPlace ? undefined : place?.paths).job(control);
		},
		onApplied(report) {
			const applied = { id, params: readGivenParams(params, planned), report };
			for (const listener of context.afterActions) listener(applied);
		},
	});
}
