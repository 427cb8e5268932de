/**
 * Words that stand between a suspended hyphen and the word that completes it, as in "short- and long-term". Most such
 * words have three letters or fewer, and the hyphen rule leaves those without a list, so these are the longer ones.
 */
const WORDS = {
	english:
		"versus compared opposed relative through rather than then plus with without from into over until unto",
	german:
		"oder sowie noch aber statt anstatt sondern gegen beziehungsweise respektive resp kontra contra über nach ohne wider",
	dutch: "maar noch ofwel naar tegen alsook alsmede evenals respectievelijk sowel asook",
	scandinavian: "eller samt till både kontra respektive heller ella einnig",
	finnishAndEstonian: "sekä eikä että mutta kuin ning kuni ehk",
	hungarian: "vagy vagyis illetve valamint avagy mind mint sem",
	baltic: "arba līdz nevis",
	latinSlavic: "oraz albo bądź nebo anebo alebo resp czy niti kako nego odnosno oziroma",
	cyrillicSlavic: "либо также чем нежели против проти також альбо както нити односно",
	romance: "oppure ovvero sino contra contre mais puis voire como sau precum versus",
	turkic: "veya yahut veyahut ilâ және немесе yoki",
	others: "είτε ούτε αλλά atau serta maupun hoặc agus",
};

export const CONJUNCTIONS: ReadonlySet<string> = new Set(Object.values(WORDS).join(" ").split(" "));
