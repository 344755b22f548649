import { api, traders, useGet, useSession } from "@/api";
import { Action, Card, Countdown, field, List, Page, Table } from "@/kit";
import { useContractColumns } from "./contractColumns";
import { Reviews } from "./Reviews";
import { term, useNames } from "./terms";

export default function Contracts() {
  const { isStaff, has } = useSession();

  return (
    <Page title="Tri-party contracts" about="Contracts settle at their agents. Send each one’s MT527 there.">
      {has(...traders) && <Polls />}
      <List title="Contracts" path="/triparty/contracts" newestFirst pageSize={15} columns={useContractColumns()} />
      <Reviews />
      {!isStaff && (
        <List
          title="Maturities"
          path="/triparty/maturities"
          columns={(c) => [
            c.date("Date", "date"),
            c.number("Contracts", "contracts"),
            c.money("You receive", "receive", "currency"),
            c.money("You pay", "pay", "currency"),
          ]}
        />
      )}
    </Page>
  );
}

function Polls() {
  const { baskets } = useNames();
  const questions = useGet("/triparty/polls", {}, { every: 5 }).data?.items ?? [];
  if (questions.length === 0) return null;

  return (
    <Card title="The exchange asks for a fair rate">
      <Table
        label="Polls"
        rows={questions}
        columns={(c) => [
          c.text("Basket", (question) => `${baskets[question.basket]}, ${question.currency}`),
          c.text("Term", term),
          c.dateTime("As of", "time"),
          c.right("Time left", ({ answerBy }) => <Countdown to={answerBy} />),
          c.actions(({ id }) => (
            <Action
              label="Answer"
              fields={{ rate: field.decimal("Fair rate", "% a year") }}
              submit={(answer) => api.post("/triparty/polls/{id}/answers", { id }, answer)}
            />
          )),
        ]}
      />
    </Card>
  );
}
