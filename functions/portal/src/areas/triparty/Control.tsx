import { Loaded, Page, Tabs, useUrlState } from "@/kit";
import { Auctions } from "./Auctions";
import { CreditFlags } from "./CreditFlags";
import { Incidents } from "./Incidents";
import { PhaseClock } from "./PhaseClock";
import { Reviews } from "./Reviews";
import { Settings } from "./Settings";
import { useBoard } from "./terms";

const tabs = { auctions: "Auctions", business: "Today’s business", settings: "Baskets and terms" };

export default function Control() {
  const [tab, setTab] = useUrlState<keyof typeof tabs>("tab", "auctions");
  const query = useBoard();

  return (
    <Page title="Tri-party control" actions={<Tabs label="Show" options={tabs} value={tab} onChange={setTab} />}>
      <Loaded query={query}>
        {(board) => (
          <>
            {tab === "auctions" && (
              <>
                <PhaseClock board={board} />
                <Auctions auctions={board.auctions} />
                <Reviews />
                <CreditFlags />
              </>
            )}
            {tab === "business" && <Incidents board={board} />}
            {tab === "settings" && <Settings />}
          </>
        )}
      </Loaded>
    </Page>
  );
}
