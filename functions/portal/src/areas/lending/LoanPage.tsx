import { useParams } from "react-router";
import { api, traders, useGet, useSession, useToday, type Schema } from "@/api";
import { Action, Card, Details, field, Firm, format, List, Loaded, Page, Status } from "@/kit";
import { collateralFields, letterFields, withLetter } from "./collateral";
import { tones, useLendingNames, usePrincipals } from "./names";

export default function LoanPage() {
  const { id = "" } = useParams();
  const { securities } = useLendingNames();
  const principals = usePrincipals();
  const isTrader = useSession().has(...traders);

  return (
    <Loaded query={useGet("/loans/{id}", { id }, { every: 3 })}>
      {(loan) => (
        <Page
          title={`Loan of ${securities[loan.isin] ?? loan.isin}`}
          about={id}
          actions={isTrader && <Actions loan={loan} />}
        >
          <Card title="Terms">
            <Details
              items={{
                Status: <Status value={loan.status} tones={tones} />,
                Lender: <Firm id={loan.lender} />,
                "As agent for": loan.principal ? (principals[loan.principal] ?? loan.principal) : undefined,
                Borrower: <Firm id={loan.borrower} />,
                Quantity: format.number(loan.quantity),
                Start: format.date(loan.startDate),
                End: loan.endDate ? format.date(loan.endDate) : "On demand",
                Value: format.money(loan.value, loan.currency),
                Collateral: loan.collateralIsin
                  ? `${format.number(loan.collateralAmount)} ${securities[loan.collateralIsin]}`
                  : format.money(loan.collateralAmount, loan.collateralCurrency ?? loan.currency),
                "Letter of credit": loan.letter ? letterInWords(loan.letter) : undefined,
                [loan.letter?.refused ? "Replace it by" : "Renew it by"]: loan.letter
                  ? format.dateTime(loan.letter.replaceBy)
                  : undefined,
                "Offered instead": offerInWords(loan, securities),
                Margin: format.percent(loan.margin),
                Fee: format.percent(loan.feeRate),
                Rebate: format.percent(loan.rebateRate),
                "Fee less rebate this month": format.money(loan.accrued, loan.currency),
                "Due back": loan.dueBackOn
                  ? `${format.number(loan.dueBack)} from ${format.date(loan.dueBackOn)}`
                  : undefined,
              }}
            />
          </Card>
          <List
            title="Life"
            path="/loans/{id}/history"
            params={{ id }}
            newestFirst
            columns={(c) => [c.dateTime("When", "time"), c.named("What", "text")]}
          />
        </Page>
      )}
    </Loaded>
  );
}

const letterInWords = ({ bank, reference, expires }: Record<"bank" | "reference" | "expires", string>) =>
  `${bank}, ${reference}, until ${format.date(expires)}`;

function offerInWords(loan: Schema<"OwnLoan">, securities: Record<string, string>) {
  const { offeredCollateral: offered, offeredLetter: letter, currency } = loan;
  if (letter) return `A letter of credit for ${format.money(letter.amount, currency)}: ${letterInWords(letter)}`;

  return offered ? (securities[offered] ?? `Cash in ${loan.offeredCurrency ?? currency}`) : undefined;
}

function Actions({ loan }: { loan: Schema<"OwnLoan"> }) {
  const { member, securities } = useLendingNames();
  const today = useToday() ?? "";
  const { id } = loan;
  const lends = loan.lender === member;

  function consent(path: "/loans/{id}/answer" | "/loans/{id}/substitution/answer", isOwn: boolean) {
    return (
      <>
        {!isOwn && (
          <Action
            label="Agree"
            primary
            confirm="It is sent for settlement."
            submit={() => api.post(path, { id }, { agree: true })}
          />
        )}
        <Action label={isOwn ? "Withdraw" : "Decline"} submit={() => api.post(path, { id }, { agree: false })} />
      </>
    );
  }

  if (loan.status === "proposed") return consent("/loans/{id}/answer", loan.proposedBy === member);
  if (loan.status !== "open") return null;

  return (
    <>
      {loan.offeredCollateral
        ? consent("/loans/{id}/substitution/answer", !lends)
        : !lends && (
            <>
              <Action
                label="Offer other collateral"
                fields={collateralFields(securities)}
                submit={(offer) => api.post("/loans/{id}/substitution", { id }, offer)}
              />
              <Action
                label="Offer a letter of credit"
                fields={letterFields}
                submit={(offer) => api.post("/loans/{id}/substitution", { id }, withLetter(offer))}
              />
            </>
          )}
      {lends && loan.letter?.refused === false && (
        <Action
          label="Require other collateral"
          confirm="The borrower must replace the letter of credit within three business days."
          submit={() => api.post("/loans/{id}/refuse-letter", { id })}
        />
      )}
      {!loan.endDate && loan.dueBack < loan.quantity && (
        <Action
          label={lends ? "Recall" : "Return"}
          fields={{
            quantity: field.whole("Quantity").initial(format.number(loan.quantity - loan.dueBack)),
            date: field.date("On").optional().hint("By default, the earliest day."),
          }}
          submit={(back) => api.post("/loans/{id}/return", { id }, back)}
        />
      )}
      {lends && loan.dueBackOn && loan.dueBackOn < today && (
        <Action
          label="Close out"
          confirm="This loan ends, and is settled by one net payment."
          submit={() => api.post("/loans/{id}/close-out", { id })}
        />
      )}
    </>
  );
}
