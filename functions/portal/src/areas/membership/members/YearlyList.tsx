import { api, Problem, useGet, type Schema } from "@/api";
import { Action, Card, Details, field, format, Loaded, Status, Table } from "@/kit";

const months = Object.fromEntries(
  Array.from({ length: 12 }, (_, month) => [
    month + 1,
    new Date(2001, month).toLocaleString("en-GB", { month: "long" }),
  ]),
) as Record<string, string>;

/** The position follows the last comma, since a name may hold one. */
function employeeOf(line: string): Schema<"Employee"> {
  const [, name = "", position = ""] = /^(.*),(.*)$/.exec(line.trim()) ?? [];
  if (!name.trim() || !position.trim())
    throw new Problem(`“${line.trim()}” needs a name, a comma and a position.`, "text");

  return { name: name.trim(), position: position.trim() };
}

export function YearlyList({ id }: { id: string }) {
  const query = useGet("/members/{id}/yearly-list", { id });
  const lines = query.data?.employees.map(({ name, position }) => `${name}, ${position}`);

  const actions = (
    <>
      <Action
        label="Set the financial year"
        submitLabel="Save"
        fields={{ month: field.select("It ends with", months).initial(`${query.data?.yearEndMonth}`) }}
        submit={({ month }) => api.put("/members/{id}/financial-year", { id }, { endMonth: +month })}
      />
      <Action
        label="File the yearly list"
        submitLabel="File"
        about="This also confirms the directors and officers above."
        fields={{
          text: field
            .note("Other employees")
            .optional()
            .initial(lines?.join("\n"))
            .hint("One on each line: the name, a comma, and the position."),
        }}
        submit={({ text = "" }) => {
          const employees = text
            .split("\n")
            .filter((line) => line.trim())
            .map(employeeOf);
          return api.put("/members/{id}/yearly-list", { id }, { employees });
        }}
      />
    </>
  );

  return (
    <Card title="Yearly list" actions={actions}>
      <Loaded query={query}>
        {({ yearEndMonth, dueBy, overdue, filed, employees }) => (
          <>
            <Details
              items={{
                "Financial year ends with": months[yearEndMonth],
                "Last filed": format.date(filed),
                "Due by": dueBy ? format.date(dueBy) : undefined,
                Status: overdue ? <Status value="overdue" /> : undefined,
              }}
            />
            <Table
              label="Employees"
              rows={employees}
              empty="No other employees are listed."
              columns={(c) => [c.text("Employee", "name"), c.text("Position", "position")]}
            />
          </>
        )}
      </Loaded>
    </Card>
  );
}
