import { List, Page, Tabs, useUrlState } from "@/kit";
import { designations, tones } from "./words";

const lists = { all: "All", "green-bond": "Green bonds", reit: "REITs" };

export default function OfficialList() {
  const [list, choose] = useUrlState<keyof typeof lists>("list", "all");

  return (
    <Page title="Official List" about="Every security that is or was admitted to trading.">
      <List
        title="Securities"
        path="/official-list"
        params={{ designation: list === "all" ? undefined : list }}
        rowKey={(each) => each.isin}
        empty="None."
        actions={<Tabs label="List" options={lists} value={list} onChange={choose} />}
        columns={(c) => [
          c.link("Symbol", "symbol", (each) => `/official-list/${each.isin}`),
          c.note("Name", "name"),
          c.wide(c.text("ISIN", "isin")),
          c.wide(c.words("Class", "class")),
          c.wide(c.text("Designation", (each) => each.designation && designations[each.designation])),
          c.wide(c.number("Issued", "issued")),
          c.wide(c.date("Admitted", "admitted")),
          c.status("Status", "status", tones),
        ]}
      />
    </Page>
  );
}
