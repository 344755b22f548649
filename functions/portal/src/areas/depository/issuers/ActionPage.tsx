import { Link, useParams } from "react-router";
import { api, useGet, useSession, type Schema } from "@/api";
import { Action, Card, Details, field, FileLink, format, List, Loaded, Page, Status } from "@/kit";
import { tones, useAccounts } from "../choices";
import { actors, readers, readersAndIssuers, staff } from "../roles";
import { termsOf } from "./terms";

export default function ActionPage() {
  const { id = "" } = useParams();
  const query = useGet("/corporate-actions/{id}", { id }, { every: 10 });
  const action = query.data;
  const { has } = useSession();
  const isReader = has(...readers);

  const notice = isReader && (
    <FileLink path="/corporate-actions/{id}/seev.031" params={{ id }}>
      seev.031
    </FileLink>
  );

  return (
    <Page
      title={action ? `${format.words(action.kind)}: ${action.name}` : id}
      actions={action && <Steps {...action} />}
    >
      <Loaded query={query}>
        {(it) => (
          <Card title="Terms" actions={notice}>
            <Details
              items={{
                Status: <Status value={it.status!} tones={tones} />,
                Terms: termsOf(it),
                "Ex date": it.exDate ? format.date(it.exDate) : undefined,
                [it.alternative ? "Elect by" : "Record date"]: format.date(it.recordDate),
                Payment: format.date(it.paymentDate),
                "Withholding tax": Number(it.taxRate) > 0 ? format.percent(it.taxRate) : undefined,
                "Cash due": Number(it.cashDue) > 0 ? format.money(it.cashDue, it.currency) : undefined,
                "Arises from": it.follows ? (
                  <Link to={`/corporate-actions/${it.follows}`}>The announcement</Link>
                ) : undefined,
              }}
            />
          </Card>
        )}
      </Loaded>
      {isReader && action?.alternative && action.status === "announced" && (
        <List
          title={action.kind === "tender" ? "Acceptances" : "Elections"}
          path="/corporate-actions/{id}/elections"
          params={{ id }}
          empty="None so far."
          columns={(c) => [c.text("Account", "account"), c.number("Quantity", "quantity")]}
        />
      )}
      {has(...readersAndIssuers) && action && <Holders id={id} isPaid={isReader && action.status === "paid"} />}
    </Page>
  );
}

const Holders = ({ id, isPaid }: { id: string; isPaid: boolean }) => (
  <>
    <List
      title="Entitlements"
      path="/corporate-actions/{id}/entitlements"
      params={{ id }}
      empty="They are fixed at the close of the record date."
      columns={(c) => [
        c.text("Account", "account"),
        c.wide(c.number("Held", "held")),
        c.wide(c.number("Elected", "elected")),
        c.number("Securities", "securities"),
        c.money("Cash", "cash"),
        isPaid &&
          c.actions(({ account }) => (
            <FileLink path="/corporate-actions/{id}/seev.036" params={{ id, account }}>
              seev.036
            </FileLink>
          )),
      ]}
    />
    <List
      title="Payments"
      path="/corporate-actions/{id}/payments"
      params={{ id }}
      empty="Holders are paid on the payment date, once the issuer’s cash has come."
      actions={
        <FileLink path="/corporate-actions/{id}/payments" params={{ id, method: "credit", format: "csv" }}>
          Credit file
        </FileLink>
      }
      columns={(c) => [
        c.note("Payee", "payee"),
        c.status("By", "method", tones),
        c.wide(c.money("Gross", "gross")),
        c.wide(c.money("Tax", "tax")),
        c.money("Net", "net", "currency"),
      ]}
    />
  </>
);

const ratio = { new: field.whole("New shares").optional(), old: field.whole("For old shares").optional() };

const cash = {
  amount: field.decimal("Cash for each share or unit of nominal").optional(),
  taxRate: field.decimal("Withholding tax", "%").optional(),
};

const amendable: Partial<Record<Schema<"CorporateAction">["kind"], object>> = {
  dividend: cash,
  coupon: cash,
  bonus: ratio,
  subscription: { ...ratio, price: field.decimal("Price of a new share").optional() },
  "dividend-option": { ...cash, ...ratio },
};

function Steps({ id, kind, status, alternative, follows, cashDue, funded, currency }: Schema<"CorporateAction">) {
  const accounts = useAccounts();

  return (
    <>
      {status === "announced" && alternative && (
        <Action
          label={kind === "tender" ? "Accept the tender" : "Elect new shares"}
          primary
          roles={actors}
          confirm={
            kind === "tender"
              ? "The shares are sold on the payment date. An acceptance cannot be taken back."
              : "Any price is paid now. An election cannot be taken back."
          }
          fields={{
            account: field.select("Account", accounts),
            quantity: field.whole(kind === "tender" ? "Shares or nominal" : "Interim securities"),
          }}
          submit={(values) => api.post("/corporate-actions/{id}/elections", { id }, values)}
          done={kind === "tender" ? "The tender is accepted." : "The election is made."}
        />
      )}
      {status === "announced" && !follows && (
        <Action
          label="Cancel it"
          roles={staff}
          confirm="This cannot be undone."
          submit={() => api.post("/corporate-actions/{id}/cancel", { id })}
          done="It is cancelled."
        />
      )}
      {status === "paid" && kind in amendable && (
        <Action
          label="Reverse and amend"
          roles={staff}
          about="What is left empty stays as it was."
          confirm="All that it paid is taken back now. The same holders are paid again from the next business day."
          fields={{ reason: field.text("Reason"), ...amendable[kind] }}
          submit={(values) => api.post("/corporate-actions/{id}/reversal", { id }, values)}
          done="It is reversed. The amended action is in the calendar."
        />
      )}
      {Number(cashDue) > 0 && !funded && (
        <Action
          label="Record the issuer’s cash"
          primary
          roles={staff}
          confirm="Holders are paid on the payment date, or at once if that has come."
          fields={{ amount: field.money("Amount received", currency) }}
          submit={(values) => api.post("/corporate-actions/{id}/funding", { id }, values)}
        />
      )}
    </>
  );
}
