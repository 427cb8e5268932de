import { Component, Notice } from "obsidian";
import { messageOf } from "../../base/errors";
import type { Feature } from "../context/feature";
import { FeatureContext, type Services } from "../context/feature-context";
import { stateOf } from "../internals/internal";

export interface FeatureState {
	feature: Feature;
	context: FeatureContext;
	/** Why it is off although its switch is on. */
	fault?: string;
}

/** Keeps each feature loaded while its switch is on. One that fails takes no other with it. */
export class FeatureSwitches extends Component {
	readonly states: readonly FeatureState[];

	constructor(
		private readonly services: Services,
		features: readonly Feature[],
	) {
		super();
		this.states = features.map((feature) => ({ feature, context: new FeatureContext(services) }));
	}

	override onload(): void {
		this.follow();
		this.register(
			this.services.core.settings.onChange(() => {
				for (const { context } of this.follow()) context.rerenderNotes();
			}),
		);
	}

	/** Returns the features that it has switched. */
	private follow(): FeatureState[] {
		return this.states.filter((state) => {
			const { feature, context } = state;
			const wanted = feature.essential === true || this.services.core.settings.isOn(feature.id);
			if (!wanted) state.fault = undefined;
			if (wanted === context.isOn || state.fault) return false;
			if (wanted) this.switchOn(state);
			else {
				context.closeViews();
				this.removeChild(context);
			}
			return true;
		});
	}

	private switchOn(state: FeatureState): void {
		const { feature, context } = state;
		try {
			const missing = feature.needs?.find((internal) => stateOf(internal, context.app) === "missing");
			if (missing) throw new Error(`This version of Obsidian lacks ${missing.name}.`);
			this.addChild(context);
			for (const part of feature.core ?? []) context.register(part.install(context.core));
			feature.load(context);
		} catch (error) {
			this.removeChild(context);
			state.fault = messageOf(error);
			new Notice(`Tagsmith has switched off “${feature.name}”. ${state.fault}`);
		}
	}
}
