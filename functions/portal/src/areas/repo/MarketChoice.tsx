import { useUrlState } from "@/kit";
import { useDirectory } from "./directory";

/** The market in the address, and a picker among those that have something to trade. */
export function useMarketChoice(usual: string) {
  const { traded } = useDirectory();
  const [id, setId] = useUrlState("market", usual);
  const market = traded.find((each) => each.id === id) ?? traded[0];

  const picker = (
    <select aria-label="Market" value={market?.id ?? ""} onChange={(event) => setId(event.target.value)}>
      {traded.map((each) => (
        <option key={each.id} value={each.id}>
          {each.name}
        </option>
      ))}
    </select>
  );

  return { market, picker };
}
