import { Component, Notice } from "obsidian";
import { messageOf } from "../../base/errors";
import { declareSettings, type Feature, isSwitchedOn } from "../../domain/actions/feature";
import { FeatureContext, type Services } from "../context/feature-context";
import type { FeatureUi } from "../context/feature-ui";
import { stateOf } from "../internals/internal";
import { offerAction } from "./offers";

export interface FeatureState {
	feature: Feature;
	/** Undefined for a feature that shows nothing but its actions. */
	ui: FeatureUi | undefined;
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
		interfaces: readonly FeatureUi[],
	) {
		super();
		declareSettings(services.core, features);
		this.states = features.map((feature) => ({
			feature,
			ui: interfaces.find((ui) => ui.feature === feature),
			context: new FeatureContext(services),
		}));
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
			const wanted = isSwitchedOn(this.services.core, feature);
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
		const { feature, ui, context } = state;
		try {
			const missing = ui?.needs?.find((internal) => stateOf(internal, context.app) === "missing");
			if (missing) throw new Error(`This version of Obsidian lacks ${missing.name}.`);
			this.addChild(context);
			const installed = feature.install?.(context.core, (dispose) => context.register(dispose));
			ui?.load?.(context, installed);
			for (const action of feature.actions ?? []) offerAction(context, action);
		} catch (error) {
			this.removeChild(context);
			state.fault = messageOf(error);
			new Notice(`Tagsmith has switched off “${feature.name}”. ${state.fault}`);
		}
	}
}
