import { api, useGet, type Schema } from "@/api";
import { Action, Card, field, format, Loaded, Page, Table } from "@/kit";
import { tones } from "./words";

type User = Schema<"User">;
type Approval = Schema<"TraderDecision">["approval"];

export default function Traders() {
  const users = useGet("/users", { limit: 1000 }, { every: 10 });

  return (
    <Page title="Traders" about="A trader whom a member sets up may trade once the exchange has approved them.">
      <Card title="Traders’ rights and training">
        <Loaded query={users}>
          {({ items }) => (
            <Table
              label="Traders"
              rows={items.filter((user) => user.approval && user.active)}
              empty="Set up a trader under Users."
              columns={(c) => [
                c.text("User ID", "id"),
                c.wide(c.note("Name", "name")),
                c.status("Approval", (user) => user.approval!, tones),
                c.wide(c.text("Trades as", capacities)),
                c.wide(c.money("Largest order", (user) => user.limits?.maximumOrderValue)),
                c.wide(c.note("Training", training)),
                c.actions((user) => <TraderActions user={user} />),
              ]}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}

const capacities = ({ limits }: User) =>
  [limits?.agent && "Agent", limits?.proprietary && "Principal"].filter(Boolean).join(", ") || "Neither";

const training = (user: User) =>
  user.training?.map(({ kind, to }) => `${format.words(kind)} to ${format.date(to)}`).join(", ") || format.none;

const steps: Record<Approval, Partial<Record<Approval, string>>> = {
  pending: { approved: "Approve", rejected: "Reject" },
  approved: { suspended: "Suspend", revoked: "Revoke for good" },
  suspended: { approved: "Reinstate", revoked: "Revoke for good" },
  rejected: { approved: "Approve" },
  revoked: {},
};

function TraderActions({ user: { id, limits, approval } }: { user: User }) {
  return (
    <>
      <Action
        label="Limits"
        title={`Limits of ${id}`}
        submitLabel="Save"
        fields={{
          agent: field.check("May trade for clients").initial(limits?.agent),
          proprietary: field.check("May trade on own account").initial(limits?.proprietary),
          orderBook: field.check("May trade on the order book").initial(limits?.orderBook),
          offExchange: field.check("May trade off the exchange").initial(limits?.offExchange),
          maximumOrderValue: field.money("Maximum order value").optional().initial(limits?.maximumOrderValue),
        }}
        submit={(values) => api.put("/users/{id}/limits", { id }, values)}
      />
      <Action
        label="Training"
        title={`Training of ${id}`}
        submitLabel="Record"
        fields={{
          kind: field.select("Kind", ["supervised", "course", "test"]),
          from: field.date("From"),
          to: field.date("To"),
          supervisor: field
            .text("Supervisor’s user ID")
            .optional()
            .hint("For supervised trading: an experienced trader who traded shortly before it."),
          note: field.text("Note").optional(),
        }}
        submit={(values) => api.post("/users/{id}/training", { id }, values)}
      />
      {approval !== "revoked" && (
        <Action
          label="Decide"
          title={`Decide on ${id}`}
          roles={["membership"]}
          fields={{ approval: field.select("Decision", steps[approval!]), reason: field.note("Reason").optional() }}
          submit={(values) => api.put("/users/{id}/approval", { id }, values)}
        />
      )}
    </>
  );
}
