import { api } from "@/api";
import { Action, field, List } from "@/kit";

export const DishonestyReports = ({ id }: { id: string }) => (
  <List
    title="Reports of dishonesty"
    path="/members/{id}/dishonesty-reports"
    params={{ id }}
    newestFirst
    empty="No employee has been reported."
    actions={
      <Action
        label="Report an employee"
        submitLabel="Report"
        about="Report at once anyone who is suspended or dismissed for dishonesty. Only membership staff read it."
        fields={{
          name: field.text("Name"),
          position: field.text("Position"),
          measure: field.select("The employee was", ["suspended", "dismissed"]),
          on: field.date("On"),
          details: field.note("What happened"),
        }}
        submit={(values) => api.post("/members/{id}/dishonesty-reports", { id }, values)}
      />
    }
    columns={(c) => [
      c.note("Employee", ({ employee }) => `${employee.name}, ${employee.position}`),
      c.words("Measure", "measure"),
      c.date("On", "on"),
      c.wide(
        c.note("Details", ({ details, late, outcome }) =>
          [details, late && "Reported late.", outcome].filter(Boolean).join(" "),
        ),
      ),
      c.status("Status", "status"),
      c.actions(({ id: report, status }) => (
        <>
          {status === "reported" && (
            <Action
              label="Note"
              roles={["membership"]}
              fields={{ reason: field.note("What was done") }}
              submit={(values) => api.post("/members/{id}/dishonesty-reports/{report}/note", { id, report }, values)}
            />
          )}
          {status !== "withdrawn" && (
            <Action
              label="Withdraw"
              fields={{ reason: field.note("Why it was wrong") }}
              submit={(values) =>
                api.post("/members/{id}/dishonesty-reports/{report}/withdraw", { id, report }, values)
              }
            />
          )}
        </>
      )),
    ]}
  />
);
