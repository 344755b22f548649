import { Link, useParams } from "react-router";
import { useGet, useSession } from "@/api";
import { Card, Details, FileLink, format, List, Loaded, Page, Status } from "@/kit";
import { tones } from "../choices";
import { readers, readersAndIssuers } from "../roles";
import { ActionSteps } from "./ActionSteps";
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
      actions={action && <ActionSteps {...action} />}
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
