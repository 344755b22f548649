import { api, traders, useToday } from "@/api";
import { Action, field, List, Page, Tabs, useUrlState } from "@/kit";
import { Agreements, CloseOuts } from "./Agreements";
import { Claims, OverdueCollateral } from "./Claims";
import { collateralFields, letterFields, withLetter } from "./collateral";
import { Elections } from "./Elections";
import { ExchangeRates } from "./ExchangeRates";
import { Holds } from "./Holds";
import { tones, useLendingNames, usePrincipals } from "./names";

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
  const principals = usePrincipals();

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
          c.wide(c.text("As agent for", ({ principal }) => principal && (principals[principal] ?? principal))),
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
  const principals = usePrincipals("active");
  const terms = {
    side: field.select("You", ["lend", "borrow"]),
    counterparty: field.select("Counterparty", others).hint("You need a master agreement with it."),
    isin: field.select("Security", securities),
    quantity: field.whole("Quantity"),
    startDate: field.date("Start date").initial(useToday()),
    endDate: field.date("End date").optional().hint("Without one, it runs until recalled or returned."),
    feeRate: field.decimal("Fee", "% a year"),
    principal: field.select("The lender is agent for", principals).optional(),
  };
  const proposal = { submitLabel: "Propose", roles: traders, done: "The other party has been asked." };

  return (
    <>
      <Action
        {...proposal}
        label="Loan against a letter of credit"
        fields={{ ...terms, ...letterFields }}
        submit={(loan) => api.post("/loans", {}, withLetter(loan))}
      />
      <Action
        {...proposal}
        label="Propose a loan"
        primary
        fields={{
          ...terms,
          ...collateralFields(securities),
          rebateRate: field.decimal("Rebate on cash", "% a year").optional(),
        }}
        submit={(loan) => api.post("/loans", {}, loan)}
      />
    </>
  );
}
