import { useParams } from "react-router";
import { api, useGet, useSession, type Schema } from "@/api";
import { Action, Card, Details, field, format, Loaded, Notice, Page, Table } from "@/kit";
import { listed } from "../words";
import { DishonestyReports } from "./DishonestyReports";
import { Fund } from "./Fund";
import { Officers } from "./Officers";
import { PledgedSecurities } from "./PledgedSecurities";
import { Standing, StandingActions } from "./Standing";
import { Waivers } from "./Waivers";
import { YearlyList } from "./YearlyList";

type Member = Schema<"MemberDetails">;

export default function MemberPage() {
  const { user, has } = useSession();
  const { id = user?.member ?? "" } = useParams();
  const query = useGet("/members/{id}", { id }, { every: 5, enabled: !!id });

  return (
    <Page title={query.data?.name ?? "Member"} actions={query.data && <StandingActions member={query.data} />}>
      <Loaded query={query}>
        {(member) => (
          <>
            {member.insolvent && <Notice tone="warn">This firm has been declared insolvent.</Notice>}
            <Card title="Firm" actions={<SelfMatch member={member} />}>
              <Details
                items={{
                  "Member ID": member.id,
                  LEI: member.lei,
                  Address: member.address,
                  Email: member.email,
                  "Member since": format.date(member.since),
                  "Self-match prevention": member.preventSelfMatch ? "On" : "Off",
                }}
              />
            </Card>
            <Standing member={member} />
            <Groups member={member} />
            <Fund member={member} />
            {!member.centralBank && <PledgedSecurities member={member} />}
            {has("membership", "security-administrator") && (
              <>
                <Officers id={member.id} />
                <YearlyList id={member.id} />
                <DishonestyReports id={member.id} />
                <Waivers id={member.id} />
              </>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}

const SelfMatch = ({ member: { id, preventSelfMatch } }: { member: Member }) => (
  <Action
    label="Self-matching"
    submitLabel="Save"
    roles={["membership", "security-administrator"]}
    about="It holds for orders that are entered from now on."
    fields={{
      preventSelfMatch: field.check("Keep the firm’s orders from trading with each other").initial(preventSelfMatch),
    }}
    submit={(values) => api.put("/members/{id}/self-match-prevention", { id }, values)}
  />
);

function Groups({ member: { id, groups } }: { member: Member }) {
  const { isStaff } = useSession();
  const subgroup = field.text("Subgroup").hint("Characters 6 to 8 of its users’ IDs, such as TRD.");
  const assign = (
    <Action
      label="Assign groups"
      roles={["membership", "security-administrator"]}
      about="It holds from the next trading day."
      fields={{
        subgroup: isStaff ? subgroup.optional() : subgroup,
        groups: field
          .many("May trade", ["equities", "treasury-bills", "government-bonds", "corporate-bonds"])
          .optional(),
      }}
      submit={({ subgroup, groups = [] }) => api.put("/members/{id}/instrument-groups", { id }, { subgroup, groups })}
    />
  );

  return (
    <Card title="Instrument groups" actions={assign}>
      <Table
        label="Instrument groups"
        rows={groups}
        empty="Every subgroup may trade every instrument."
        columns={(c) => [
          c.text("Subgroup", (each) => each.subgroup ?? "The whole member"),
          c.note("May trade", (each) => listed(each.groups)),
          c.date("From", "from"),
        ]}
      />
    </Card>
  );
}
