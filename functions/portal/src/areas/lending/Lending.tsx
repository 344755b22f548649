import { Page, Tabs, useUrlState } from "@/kit";
import { Agreements, RemedyNotices } from "./Agreements";
import { Claims, OverdueCollateral } from "./Claims";
import { CloseOuts } from "./CloseOuts";
import { Deliveries } from "./Deliveries";
import { Elections } from "./Elections";
import { ExchangeRates } from "./ExchangeRates";
import { Holds } from "./Holds";
import { Loans } from "./Loans";
import { NewLoan } from "./NewLoan";

const views = {
  loans: "Loans",
  holds: "Holds",
  deliveries: "Deliveries",
  claims: "Elections and claims",
  rates: "Exchange rates",
};

export default function Lending() {
  const [view, setView] = useUrlState<keyof typeof views>("view", "loans");

  return (
    <Page title="Securities lending" about="Loans are marked each morning at the previous close." actions={<NewLoan />}>
      <Tabs label="View" options={views} value={view} onChange={setView} />
      {view === "loans" && (
        <>
          <Loans />
          <Agreements />
          <CloseOuts />
        </>
      )}
      {view === "deliveries" && <Deliveries />}
      {view === "holds" && <Holds />}
      {view === "claims" && (
        <>
          <Elections />
          <Claims />
          <OverdueCollateral />
          <RemedyNotices />
        </>
      )}
      {view === "rates" && <ExchangeRates />}
    </Page>
  );
}
