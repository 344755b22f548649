import { api, type Schema } from "@/api";
import { Action, field, format, List, Page } from "@/kit";
import { listed, markets } from "./words";

export default function Register() {
  return (
    <Page title="Register of members">
      <List
        title="Members"
        path="/member-register"
        columns={(c) => [
          c.text("ID", "id"),
          c.note("Name", "name"),
          c.wide(c.text("LEI", "lei")),
          c.wide(c.note("Address", "address")),
          c.note("Markets", (member) => member.markets.map(standing).join(", ")),
          c.wide(c.note("Approved traders", (member) => member.traders.join(", "))),
        ]}
      />
      <List
        title="Applications posted for objections"
        path="/member-register/applications"
        empty="No application is posted."
        columns={(c) => [
          c.note("Firm", "name"),
          c.wide(c.text("Markets", (posted) => listed(posted.markets, markets))),
          c.date("Until", "until"),
          c.actions(({ id, name }) => (
            <Action
              label="Object"
              title={`Object to ${name}`}
              about="Only the exchange’s staff read this."
              fields={{ from: field.text("Your name and address"), text: field.note("Your objection") }}
              submit={(values) => api.post("/member-register/applications/{id}/objections", { id }, values)}
              done="The exchange has your objection."
            />
          )),
        ]}
      />
    </Page>
  );
}

function standing({ market, status, leavesOn }: Schema<"RegisteredMarket">) {
  if (status !== "active") return `${markets[market]} (${status})`;

  return leavesOn ? `${markets[market]} (leaves on ${format.date(leavesOn)})` : markets[market];
}
