import { computed } from "@preact/signals";
import { sectionId } from "../../state";
import { isOffered, sections } from "../registry";

/** The section on screen. Without one, the page shows its start. */
export const currentSection = computed(() => {
  const wanted = sections.find(({ id }) => id === sectionId.value);
  return [wanted, sections[0]].find((section) => section && isOffered(section));
});

// As text, so that the navigation is not drawn again at each step of a load.
const offeredIds = computed(() =>
  sections
    .filter(isOffered)
    .map(({ id }) => id)
    .join(" "),
);

export const offeredSections = computed(() => {
  const ids = offeredIds.value.split(" ");
  return sections.filter(({ id }) => ids.includes(id));
});
