import type { Modal } from "obsidian";

/** Hears of each click beside a dialog, which closes it unless `keepsOpen` returns true. */
export function onClickBeside({ containerEl, modalEl }: Modal, keepsOpen: () => boolean): void {
	const onClick = (event: MouseEvent): void => {
		const isBeside = event.target !== containerEl && !modalEl.contains(event.targetNode);
		if (isBeside && keepsOpen()) event.stopPropagation();
	};
	containerEl.addEventListener("click", onClick, { capture: true });
}
