import { cards, isOffered } from "../registry";
import type { ExtraCard } from "../section";
import { Lazy } from "./Lazy";

/** What other features add to a place. */
export function ExtraCards({ place }: { place: ExtraCard["place"] }) {
  return (
    <>
      {cards.map(
        (card, index) =>
          card.place === place &&
          !(__ONE_FILE__ && card.fullSiteOnly) &&
          isOffered(card) && <Lazy key={index} load={card.load} />,
      )}
    </>
  );
}
