import { api, traders, useToday } from "@/api";
import { Action, field, FileLink, List } from "@/kit";
import { tones } from "./names";

export function Screenings({ member }: { member?: string }) {
  const notify = member && (
    <Action
      label="Notify names"
      submitLabel="Screen"
      roles={traders}
      about="Names in which you mean to register Spanish shares are screened for sanctions."
      fields={{ names: field.note("Names").hint("A BIC or a COD number on each line.") }}
      submit={({ names }) =>
        api.post("/clearing/participants/{member}/names", { member }, { names: names.split(/\s*\n\s*/) })
      }
    />
  );

  return (
    <List
      title="Screened names"
      path="/clearing/screenings"
      newestFirst
      actions={notify}
      empty="None."
      columns={(c) => [
        c.wide(c.dateTime("Screened", "time")),
        !member && c.firm("Participant", "member"),
        c.note("Name", "name"),
        c.status("Outcome", (it) => (it.passes ? "accepted" : "rejected"), tones),
      ]}
    />
  );
}

export function Spain() {
  const close = (
    <Action
      label="End the Spanish day"
      about="It makes the day’s two files, in place of any earlier ones."
      fields={{ date: field.date("Trade date").initial(useToday()) }}
      submit={(values) => api.post("/clearing/iberclear", {}, values)}
    />
  );
  const add = (
    <Action
      label="Add a name"
      confirm="What is open in that name goes back to its participant’s default."
      fields={{ name: field.text("BIC or COD number"), source: field.text("List or order") }}
      submit={(values) => api.post("/clearing/sanctions", {}, values)}
    />
  );

  return (
    <>
      <List
        title="Files for Iberclear"
        path="/clearing/iberclear"
        newestFirst
        actions={close}
        empty="None has been made."
        columns={(c) => [
          c.date("Trade date", "date"),
          c.wide(c.dateTime("Made", "made")),
          c.number("Trades", "trades"),
          c.wide(c.number("Nets", "nets")),
          c.actions(({ date }) =>
            ["trades", "nets"].map((file) => (
              <FileLink
                key={file}
                path={`/clearing/iberclear/{date}/${file}`}
                params={{ date, format: "csv" }}
              >{`${file}.csv`}</FileLink>
            )),
          ),
        ]}
      />
      <List
        title="Sanctions list"
        path="/clearing/sanctions"
        actions={add}
        empty="It is empty."
        columns={(c) => [
          c.note("Name", "name"),
          c.note("Source", "source"),
          c.actions(({ name }) => (
            <Action
              label="Lift"
              confirm="Shares can be registered in that name again."
              submit={() => api.post("/clearing/sanctions/lift", {}, { name })}
            />
          )),
        ]}
      />
      <Screenings />
    </>
  );
}
