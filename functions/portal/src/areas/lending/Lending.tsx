import { api, traders, useGet, useToday } from "@/api";
import { Action, field, List, Page, Tabs, useUrlState } from "@/kit";
import { Agreements, CloseOuts } from "./Agreements";
import { Claims, OverdueCollateral } from "./Claims";
import { collateralFields, withLetter } from "./collateral";
import { Elections } from "./Elections";
import { ExchangeRates } from "./ExchangeRates";
import { Holds } from "./Holds";
import { tones, useLendingNames } from "./names";

const views = { loans: "Loans", holds: "Holds", claims: "Elections and claims", rates: "Exchange rates" };

export default function Lending() {
  const [view, setView] = useUrlState<keyof typeof views>("view", "loans");

  return (
    <Page title="Securities lending" about="Loans are marked each morning at the previous close." actions={<NewLoan />}>
      <Tabs label="View" options={views} value={view} onChange={setView} />
      {view === "loans" && <Loans />}
      {view === "holds" && <Holds />}
      {view === "claims" && (
        <>
          <Elections />
          <Claims />
          <OverdueCollateral />
        </>
      )}
      {view === "rates" && <ExchangeRates />}
    </Page>
  );
}

function Loans() {
  const { member, securities } = useLendingNames();

  return (
    <>
      <List
        title="Loans"
        path="/loans"
        newestFirst
        pageSize={15}
        every={3}
        columns={(c) => [
          c.link(
            "Security",
            (loan) => securities[loan.isin] ?? loan.isin,
            (loan) => `/loans/${loan.id}`,
          ),
          c.firm("Lender", "lender"),
          c.wide(c.text("For", "principal")),
          c.firm("Borrower", "borrower"),
          c.number("Quantity", "quantity"),
          c.wide(c.money("Value", "value", "currency")),
          c.percent("Fee", "feeRate"),
          c.wide(c.date("Start", "startDate")),
          c.status("Status", (loan) => (loan.offeredCollateral ? "pending" : loan.status), tones),
        ]}
      />
      <List
        title="Margin calls"
        path="/lending/calls"
        newestFirst
        pageSize={8}
        empty="None."
        columns={(c) => [
          c.firm("From", "from"),
          c.firm("To", "to"),
          c.money("Amount", "amount", "currency"),
          c.dateTime("Due", "dueBy"),
          c.status("Status", "status", tones),
          c.actions(
            ({ id, from, status }) =>
              from === member &&
              (status === "open" || status === "missed") && (
                <Action
                  label="Deliver"
                  roles={traders}
                  confirm="The collateral is sent for settlement."
                  submit={() => api.post("/lending/calls/{id}/meet", { id })}
                />
              ),
          ),
        ]}
      />
      <Agreements />
      <CloseOuts />
    </>
  );
}

function NewLoan() {
  const { securities, others } = useLendingNames();
  const agreements = useGet("/lending/agreements", { limit: 1000 }).data?.items ?? [];
  const principals = Object.fromEntries(
    agreements.flatMap(({ principal, status }) =>
      principal && status === "active" ? [[principal.code, principal.name]] : [],
    ),
  );

  return (
    <Action
      label="Propose a loan"
      submitLabel="Propose"
      primary
      roles={traders}
      fields={{
        side: field.select("You", ["lend", "borrow"]),
        counterparty: field.select("Counterparty", others),
        isin: field.select("Security", securities),
        quantity: field.whole("Quantity"),
        startDate: field.date("Start date").initial(useToday()),
        endDate: field.date("End date").optional().hint("Without one, it runs until recalled or returned."),
        feeRate: field.decimal("Fee", "% a year"),
        rebateRate: field.decimal("Rebate on cash", "% a year").optional(),
        principal: field.select("The lender is agent for", principals).optional(),
        ...collateralFields(securities),
      }}
      submit={(loan) => api.post("/loans", {}, withLetter(loan))}
      done="The other party has been asked."
    />
  );
}
