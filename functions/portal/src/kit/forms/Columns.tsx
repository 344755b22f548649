import type { Schema } from "@/api";
import { words } from "../format";
import { Notice } from "../layout";
import { Labelled } from "./Labelled";

/** The field for each column's title. Null leaves it out. */
export type Mapping = Record<string, string | null>;

export const titlesOf = ({ used, unused }: Schema<"FileColumns">) => [...unused, ...used.map(({ title }) => title)];

const leftOut = "-";

interface Props {
  columns: Schema<"FileColumns">;
  mapping: Mapping;
  onChange: (mapping: Mapping) => void;
}

/** What each column of a file is taken for, with those that are not used first. */
export function Columns({ columns, mapping, onChange }: Props) {
  const titles = [...new Set(titlesOf(columns))];
  const chosen = (title: string) =>
    mapping[title] === null ? leftOut : (mapping[title] ?? columns.used.find((it) => it.title === title)?.field ?? "");

  if (titles.length === 0) return null;

  return (
    <>
      {columns.unusedSheets > 0 && <Notice tone="warn">Only the workbook’s first sheet is read.</Notice>}
      <details className="group" open={columns.unused.length > 0 || Object.keys(mapping).length > 0}>
        <summary>
          Columns: {columns.used.length} used, {columns.unused.length} not used
        </summary>
        <p className="muted">Your choices are kept in this browser for the next file.</p>
        <div className="fields two">
          {titles.map((title) => (
            <Labelled key={title} label={title}>
              {(described) => (
                <select
                  {...described}
                  value={chosen(title)}
                  onChange={({ target: { value } }) =>
                    onChange({ ...mapping, [title]: value === leftOut ? null : value })
                  }
                >
                  <option value="" disabled>
                    Not recognised
                  </option>
                  <option value={leftOut}>Leave out</option>
                  {[...new Set([...columns.fields, ...columns.used.map(({ field }) => field)])].map((name) => (
                    <option key={name} value={name}>
                      {words(name.replaceAll("_", " "))}
                    </option>
                  ))}
                </select>
              )}
            </Labelled>
          ))}
        </div>
      </details>
    </>
  );
}
